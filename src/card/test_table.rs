//! Every test of a row, for the card as text.

use super::Card;
use crate::text::catalogue::card as say;
use crate::text::line::{Line, Tone, headers, table};
use crate::text::number::{fixed, p_value, signed};

/// Empty for a row without tests.
pub fn lines(card: &Card) -> Vec<Line> {
    let estimates = card.analysis.estimates(card.slice, card.method);
    let Some(row) = estimates.of(card.unit).filter(|row| row.p_value.is_known()) else {
        return Vec::new();
    };
    let model = card.analysis.model(card.slice, card.method).unwrap_or_default();
    let fitted = model.of(card.slice.period, card.unit).map(|modelled| modelled.fitted);
    let [place, period, trend] =
        fitted.map(|all| [all.place, all.period, all.trend]).unwrap_or_default();
    let gap = place.map(|test| {
        let [own, around] = [test.observed, test.predicted].map(|ratio| fixed(100.0 * ratio, 1));
        say::observed_against(
            own,
            around,
            signed(100.0 * (test.observed / test.predicted - 1.0), 0),
        )
    });
    let [place, period, trend] =
        [place, period, trend].map(|test| test.map(|it| (it.p, it.q)).unzip());
    let tests = [
        (say::test_standard(), (row.p_value.get(), row.q_value.get()), None),
        (say::test_peers(), (row.p_peers.get(), None), None),
        (say::test_region(), place, gap),
        (say::test_period(), period, None),
        (say::test_trend(), trend, None),
    ];
    let cells = |(label, (p, q), more): (String, (Option<f64>, Option<f64>), Option<String>)| {
        let texts = [p_value(p?), q.map(p_value).unwrap_or_default(), more.unwrap_or_default()];
        let values = texts.map(|text| Line::from(format!(" {text}")));
        Some([Line::new(label, Tone::Faint)].into_iter().chain(values).collect())
    };
    let header = headers(["", "p", "q"].map(str::to_owned));
    table([header].into_iter().chain(tests.into_iter().filter_map(cells)).collect(), 1)
}
