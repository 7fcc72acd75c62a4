//! The prior and the posterior.

use super::{Card, Room};
use crate::analysis::fertility::Band;
use crate::analysis::{Estimate, Scope};
use crate::dataset::FERTILE_BANDS;
use crate::stats::fertility::Beta;
use crate::stats::gamma::Gamma;
use crate::text::catalogue::card as say;
use crate::text::line::{Line, Tone, headers, table};
use crate::text::number::{self, amount, or_unknown, percent};
use crate::words;

const LABEL: usize = 10;

/// As many lines for every row of a table.
pub fn lines(card: &Card, row: Option<&Estimate>, room: Room) -> Vec<Line> {
    if card.analysis.data.indicator.is_standardised() {
        return gamma(card, row, room);
    }
    let bands = row.and_then(Estimate::fertility).map_or(&[][..], |fertility| &fertility.bands);
    let mut lines = beta(bands, room.width);
    lines.resize(1 + FERTILE_BANDS, Line::default());
    lines
}

fn gamma(card: &Card, row: Option<&Estimate>, room: Room) -> Vec<Line> {
    let size =
        |value: f64| if value < 99_999.0 { amount(value, 1) } else { number::within(value, 0, 9) };
    let show = |gamma: Gamma| format!("Gamma(α {}, β {})", size(gamma.shape), size(gamma.rate));
    let entry = |label: String, text: Option<String>| {
        Line::new(label, Tone::Faint).pad(LABEL).plain(text.unwrap_or(number::UNKNOWN.to_owned()))
    };
    let smoothed = row.filter(|row| row.posterior().is_some());
    let prior =
        entry(say::prior(), smoothed.map(|row| row.prior().map_or_else(say::shared_rate, show)));
    let mut sources = smoothed
        .into_iter()
        .flat_map(|row| prior_source(card, row))
        .map(|text| Line::new(text, Tone::Faint));
    let source = sources.find(|source| prior.width() + 1 + source.width() <= room.width);
    let mut lines = vec![
        prior.plain(" ").join(source.unwrap_or_default()),
        entry(say::posterior(), row.and_then(Estimate::posterior).map(show)),
    ];
    if room.is_tall {
        let [weight, above] = [Estimate::own_weight, Estimate::p_above_100]
            .map(|share| or_unknown(row.and_then(share), percent));
        let both = [say::own_weight(weight), say::above_100(above)];
        let texts = if room.is_wide { vec![both.join("  ")] } else { both.into() };
        lines.extend(texts.into_iter().map(|text| Line::default().pad(LABEL).faint(text)));
    }
    lines
}

/// In full, and in short.
fn prior_source(card: &Card, row: &Estimate) -> [String; 2] {
    let data = &card.analysis.data;
    let Some(group) = row.group() else { return [say::from_the_model(), String::new()] };
    let name = match group.scope {
        Scope::All => words::scope(data, Scope::All),
        scope => data.group(scope.group(data.place(row.place))).to_owned(),
    };
    [say::fitted_to(&name, words::units(data.tier, group.members)), name]
}

fn beta(bands: &[Band], width: usize) -> Vec<Line> {
    if bands.is_empty() {
        return Vec::new();
    }
    let pair = |beta: Option<Beta>| {
        [beta.map(|beta| beta.a), beta.map(|beta| beta.b)].map(|value| {
            number::or_unknown(value, |value| amount(value, usize::from(value < 999.0)))
        })
    };
    let row = |(at, band): (usize, &Band)| {
        let ages = Line::new(format!("{}-{}", 15 + 5 * at, 19 + 5 * at), Tone::Faint);
        let cells = pair(band.prior)
            .into_iter()
            .chain(pair(band.posterior()))
            .chain([band.data.births, band.data.women].map(|count| number::fixed(count, 0)));
        [ages].into_iter().chain(cells.map(Line::from)).collect()
    };
    let header = headers([
        "Beta".to_owned(),
        say::prior_alpha(),
        "β".to_owned(),
        say::posterior_alpha(),
        "β".to_owned(),
        say::births(),
        say::woman_years(),
    ]);
    let mut rows: Vec<Vec<Line>> =
        [header].into_iter().chain(bands.iter().enumerate().map(row)).collect();
    if table(rows.clone(), 1)[0].width() > width {
        rows.iter_mut().for_each(|row| row.truncate(5));
    }
    table(rows, 1)
}
