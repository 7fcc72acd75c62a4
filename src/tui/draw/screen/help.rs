//! The help: what the terms and signs mean, and the keys.

use crate::analysis::Verdict;
use crate::card::TOO_SURE;
use crate::charts::grid::WITHHELD;
use crate::stats::hierarchy::Finding;
use crate::text::catalogue::{card, questions, screen, terms as say};
use crate::text::line::{Line, Tone, paragraph, table};
use crate::tui::model::command::{Entry, TABLE};
use crate::tui::model::state::{HelpPage, State};
use crate::words;

pub fn tabs(shown: HelpPage) -> Line {
    let tab = |page: HelpPage, name: String| {
        if page == shown {
            Line::new(format!(" [{name}]"), Tone::Strong)
        } else {
            Line::new(format!("  {name} "), Tone::Faint)
        }
    };
    tab(HelpPage::Terms, say::terms())
        .join(tab(HelpPage::Keys, say::keys()))
        .add("  Tab", Tone::Accent)
        .faint(say::turns_the_page())
}

pub fn lines(state: &State, page: HelpPage, width: usize) -> Vec<Line> {
    match page {
        HelpPage::Terms => terms(state, width),
        HelpPage::Keys => keys(width),
    }
}

fn keys(width: usize) -> Vec<Line> {
    let cells = |entry: &Entry| {
        vec![Line::new(entry.label(usize::MAX), Tone::Accent), (entry.help)().into()]
    };
    let (first, second) = TABLE.split_at(TABLE.len().div_ceil(2));
    let [first, second] = [first, second].map(|half| table(half.iter().map(cells).collect(), 2));
    if first[0].width() + 2 + second[0].width() <= width {
        let mut second = second.into_iter();
        first
            .into_iter()
            .map(|line| line.plain("  ").join(second.next().unwrap_or_default()))
            .collect()
    } else {
        table(TABLE.iter().map(cells).collect(), 2)
    }
}

/// Those of the view in front of the reader come first.
fn terms(state: &State, width: usize) -> Vec<Line> {
    let all = glossary(state);
    let indent = all.iter().map(|entry| entry.1.width()).max().unwrap_or(0) + 2;
    let hang = |(_, term, meaning): Term| {
        let starts = [term].into_iter().chain(std::iter::repeat_with(Line::default));
        starts
            .zip(paragraph(&meaning, Tone::Plain, width.saturating_sub(indent)))
            .map(|(start, line)| start.pad(indent).join(line))
    };
    let key = (state.view as usize + 1).to_string();
    let (own, others): (Vec<_>, Vec<_>) = all.into_iter().partition(|entry| entry.0.contains(&key));
    let between = [Line::default(), Line::new(say::other_terms(), Tone::Faint)];
    own.into_iter().flat_map(hang).chain(between).chain(others.into_iter().flat_map(hang)).collect()
}

/// The keys of the views that use a term or sign, itself, and its meaning.
type Term = (&'static str, Line, String);

fn glossary(state: &State) -> Vec<Term> {
    let verdict =
        |verdict| words::flag(Some(verdict)).plain(format!(" {}", words::verdict(Some(verdict))));
    let finding =
        |finding| words::star(Some(finding)).plain(format!("  {}", words::finding(finding)));
    let term = |text: &str| Line::new(text, Tone::Strong);
    let bar = ("146", term("├─━●━─┤"), say::bar(words::coverage(state.analysis.level)));
    if !state.data().indicator.is_standardised() {
        return vec![
            ("12345678", term("TFR"), say::tfr()),
            ("12345678", term("EBTFR"), say::ebtfr()),
            bar,
            ("16", term("Beta"), say::beta()),
            ("128", term("+ -"), say::fertility_signs()),
            ("23", term(&screen::shrunk()), say::shrunk()),
        ];
    }
    vec![
        ("134578", term("SMR"), say::smr()),
        ("1468", term(&say::standard_term()), say::standard()),
        ("1345678", term("EBSMR"), say::ebsmr()),
        ("156", term("HBSMR"), say::hbsmr()),
        bar,
        ("16", term(TOO_SURE), say::too_sure()),
        ("1", term(&questions::chance()), say::chance_question()),
        ("1", term(&questions::region()), say::region_question()),
        ("1", term(&questions::over_time()), say::time_question()),
        ("1", term(&questions::population()), say::population_question()),
        ("16", term(&card::prior()), say::prior()),
        ("16", term(&card::posterior()), say::posterior()),
        ("16", term("Gamma(α, β)"), say::gamma()),
        ("3", term(&say::limits_term()), say::limits()),
        ("12", term("p"), say::p()),
        ("12", term("q"), say::q()),
        ("25", term(&say::model_p_term()), say::model_p()),
        ("1248", verdict(Verdict::High), say::certain()),
        ("1248", verdict(Verdict::Low), say::likewise()),
        ("1248", verdict(Verdict::PossiblyHigh), say::possible()),
        ("1248", verdict(Verdict::PossiblyLow), say::likewise()),
        ("12", verdict(Verdict::Chance), say::chance()),
        ("12", verdict(Verdict::Ordinary), say::ordinary()),
        ("127", finding(Finding::Above), say::above()),
        ("127", finding(Finding::Below), say::likewise()),
        ("1257", finding(Finding::Spike), say::spike()),
        ("1257", finding(Finding::Dip), say::likewise()),
        ("1257", finding(Finding::Rising), say::rising()),
        ("1257", finding(Finding::Falling), say::likewise()),
        ("25", term(&screen::change()), say::change()),
        ("23", term(&screen::shrunk()), say::shrunk()),
        ("2", term(&screen::versus()), say::versus()),
        ("6", term(&screen::estimator()), say::estimator()),
        ("6", term(&screen::p_peers()), say::peers()),
        ("7", term(&say::cluster_term()), say::cluster()),
        ("124", term("▲ ▽"), say::triangles()),
        ("8", term(WITHHELD), say::withheld_cell()),
        ("48", term("<5"), say::withheld()),
    ]
}
