//! View 1: what do we know of this unit?

use super::periods;
use super::{key, region_name};
use crate::analysis::Estimate;
use crate::card::{Card, Lines};
use crate::charts::bars::smooth_bar;
use crate::charts::forest::{Forest, Tree};
use crate::charts::plot::{Axis, Marker, Plot};
use crate::charts::scale::Scale;
use crate::hunt::ranking::compare;
use crate::stats::gamma::Gamma;
use crate::text::catalogue::{card, screen as say};
use crate::text::line::{Line, Tone, flow, headers};
use crate::text::width::{clip, width};
use crate::tui::draw::widgets::list::squeeze;
use crate::tui::draw::widgets::pane::Pane;
use crate::tui::draw::widgets::plot;
use crate::tui::model::state::State;
use crate::words;

/// Kept for the card's remarks, so that what is below them stays put.
const REMARK_ROWS: usize = 4;
/// Kept under the card of a folded heading.
const MEMBER_ROWS: usize = 4;
const LEAST_EXTRA_ROWS: usize = 8;

pub fn draw(state: &State, pane: &mut Pane) {
    let heading = state.folded_heading();
    if state.is_on_folded() && heading.is_none() {
        return neighbours(state, pane);
    }
    let card = state.card(heading.as_ref(), pane.theme.ascii);
    if heading.is_some() {
        return with_members(state, card, pane);
    }
    let Lines { rows, remarks } = card.lines(pane.width(), pane.height());
    pane.lines(rows);
    let spare =
        if pane.height() >= REMARK_ROWS + LEAST_EXTRA_ROWS { REMARK_ROWS } else { pane.height() };
    let mut foot = pane.take_top(spare);
    foot.take_top(usize::from(remarks.len() < spare));
    let is_cut = remarks.len() > foot.height();
    let mut shown = Vec::from_iter(remarks.into_iter().take(foot.height()));
    if let Some(last) = shown.last_mut().filter(|_| is_cut) {
        *last = std::mem::take(last).faint(" …");
    }
    foot.lines(shown);
    if pane.height() < LEAST_EXTRA_ROWS {
        return;
    }
    if pane.width() >= 96 {
        let mut left = pane.take_left(50);
        let by_period =
            periods::values(state, left.width(), left.height().saturating_sub(14).min(8));
        left.footnote(by_period);
        left.take_bottom(1);
        densities(state, &mut left);
        pane.take_left(3);
    } else if pane.height() >= 22 {
        densities(state, &mut pane.take_top(12));
        pane.take_top(1);
    }
    neighbours(state, pane);
}

/// The card of a folded heading, over its members.
fn with_members(state: &State, card: Card, pane: &mut Pane) {
    let Lines { rows, remarks } =
        card.lines(pane.width(), pane.height().saturating_sub(MEMBER_ROWS));
    pane.lines(rows.into_iter().chain(remarks));
    if pane.height() >= LEAST_EXTRA_ROWS {
        pane.take_top(1);
        return neighbours(state, pane);
    }
    let member = |row: &Estimate| {
        let value = format!(" {}", state.words().value(row.smooth_value()));
        Line::from(clip(state.data().unit(row.unit).label(), 14))
            .add(value, Tone::Accent)
            .join(words::flag(row.verdict))
    };
    let all = Vec::from_iter(members(state).into_iter().map(member));
    let first = |count: usize| {
        let more =
            (count < all.len()).then(|| Line::new(say::and_more(all.len() - count), Tone::Faint));
        flow(all[..count].iter().cloned().chain(more), pane.width())
    };
    let fitting =
        (0..=all.len().min(32)).rev().map(first).find(|lines| lines.len() < pane.height());
    let rule = format!("─ {} ", say::members_by(state.words().smooth));
    pane.line(Line::new(
        rule.clone() + &"─".repeat(pane.width().saturating_sub(width(&rule))),
        Tone::Faint,
    ));
    pane.lines(fitting.unwrap_or_default());
}

/// The units under the selected one's heading, from the highest.
fn members(state: &State) -> Vec<&Estimate> {
    let heading = state.place().heading();
    let is_member = |row: &&Estimate| state.data().place(row.place).heading() == heading;
    let mut rows: Vec<_> = state.scene().rows().filter(is_member).collect();
    rows.sort_by(|a, b| compare(a.smooth_value(), b.smooth_value(), true));
    rows
}

/// Those as a forest plot.
fn neighbours(state: &State, pane: &mut Pane) {
    let (data, words, place) = (state.data(), state.words(), state.place());
    let (rows, selected) = (members(state), state.selected_unit());
    let name = format!("{} {}", region_name(state, place.prefecture), data.group(place.area));
    pane.lines(flow(
        [
            Line::new(name.trim(), Tone::Strong),
            key("○", Tone::Plain, words.raw),
            key("●", Tone::Accent, words.smooth),
        ],
        pane.width(),
    ));

    let room = pane.height().saturating_sub(1 + usize::from(rows.len() >= pane.height()));
    let first = rows
        .iter()
        .position(|row| Some(row.unit) == selected)
        .unwrap_or(0)
        .saturating_sub(room / 2)
        .min(rows.len().saturating_sub(room));
    let tree = |row: &&Estimate| {
        let (pointer, tone) =
            if Some(row.unit) == selected { (">", Tone::Selected) } else { (" ", Tone::Plain) };
        let name = Line::new(pointer, tone)
            .join(squeeze(Line::new(data.unit(row.unit).label(), tone), 12));
        let cells = vec![name, words.value(row.smooth_value()).into(), words::flag(row.verdict)];
        Tree {
            cells,
            bar: smooth_bar(row, state.analysis.level),
            tone: if tone == Tone::Plain { Tone::Accent } else { tone },
            raw: row.raw_value(),
        }
    };
    let trees: Vec<Tree> = rows.iter().skip(first).take(room).map(tree).collect();
    let hidden = rows.len() - trees.len();
    let header = headers([String::new(), words.smooth.to_owned()]);
    pane.lines(
        Forest { header, left: 1, trees, reference: state.estimates().reference }
            .lines(pane.width()),
    );
    if hidden > 0 {
        pane.line(Line::new(format!(" {}", say::and_more(hidden)), Tone::Faint));
    }
}

fn densities(state: &State, pane: &mut Pane) {
    let Some((row, posterior)) = state.row().and_then(|row| Some((row, row.posterior()?))) else {
        return;
    };
    let curves: Vec<_> = row
        .prior()
        .map(|prior| (prior, Tone::Faint))
        .into_iter()
        .chain([(posterior, Tone::Accent)])
        .collect();
    let ends = curves.iter().flat_map(|(gamma, _)| {
        [-3.5, 3.5].map(|steps| 100.0 * (gamma.mean() + steps * gamma.sd()).max(0.0))
    });
    let x = Scale::around(ends);
    let steps = 4 * pane.width();
    let points = |gamma: Gamma| -> Vec<(f64, f64)> {
        // A narrow posterior could fall between the steps, so its peak is a point too.
        let mut xs: Vec<f64> = (1..=steps)
            .map(|step| x.value_at(step as f64 / steps as f64))
            .chain([100.0 * gamma.mean()])
            .collect();
        xs.sort_by(f64::total_cmp);
        xs.into_iter().map(|x| (x, gamma.density(x / 100.0))).collect()
    };
    let paths: Vec<_> = curves.iter().map(|&(gamma, tone)| (points(gamma), tone)).collect();
    let y = Scale::around(
        paths.iter().flat_map(|(points, _)| points).map(|point| point.1).chain([0.0]),
    );
    let legend = [
        row.prior().map(|_| key("···", Tone::Faint, card::prior())),
        Some(key("───", Tone::Accent, card::posterior())),
    ];
    pane.lines(flow(
        [Line::new(say::densities(), Tone::Strong)].into_iter().chain(legend.into_iter().flatten()),
        pane.width(),
    ));
    let mut plot = Plot::new(
        Axis::new(x, say::true_ratio()),
        Axis { ticks: Some(Vec::new()), ..Axis::new(y, say::density()) },
        None,
    );
    for (points, tone) in paths {
        // The prior is dotted, so that the two differ without colour.
        if tone == Tone::Faint {
            plot.scatter(points.into_iter().step_by(4), Marker::Speck, tone)
        } else {
            plot.path(points, tone)
        }
    }
    plot::draw(&plot, pane);
}
