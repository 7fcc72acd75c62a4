//! The prior and the posterior.

use super::{Card, Need, Section, section};
use crate::analysis::fertility::Band;
use crate::analysis::{Estimate, Scope};
use crate::stats::fertility::Beta;
use crate::stats::gamma::Gamma;
use crate::text::catalogue::{card as say, screen};
use crate::text::line::{Line, Tone, flow, headers, table};
use crate::text::number::{self, amount, percent};
use crate::words;

pub fn lines(card: &Card, row: &Estimate, width: usize) -> Section {
    section(
        Need::Always,
        row.fertility().map_or_else(
            || gamma(card, row, width).unwrap_or_default(),
            |fertility| beta(&fertility.bands, width),
        ),
    )
}

fn gamma(card: &Card, row: &Estimate, width: usize) -> Option<Vec<Line>> {
    let data = &card.analysis.data;
    let posterior = row.posterior()?;
    let size =
        |value: f64| if value < 99_999.0 { amount(value, 1) } else { number::fixed(value, 0) };
    let show = |gamma: Gamma| format!("Gamma(α {}, β {})", size(gamma.shape), size(gamma.rate));
    let source = row.group().map_or_else(say::from_the_model, |group| {
        let name = match group.scope {
            Scope::All => words::scope(data, Scope::All),
            scope => data.group(scope.group(data.place(row.place))).to_owned(),
        };
        say::fitted_to(name, number::count(group.members))
    });
    let entry = |label: String, text: String| Line::new(label, Tone::Faint).pad(10).plain(text);
    let parameters = [
        entry(say::prior(), row.prior().map_or_else(say::shared_rate, show)),
        entry(say::posterior(), show(posterior)),
    ];
    let remarks = [source, say::own_weight(percent(row.own_weight()?))]
        .map(|text| Line::new(text, Tone::Faint));
    let above =
        Line::new(say::above_100(), Tone::Faint).plain(format!(" {}", percent(row.p_above_100()?)));
    let peers = row.p_peers.get().map(|p| {
        Line::new(screen::p_peers(), Tone::Faint).plain(format!(" {}", number::p_value(p)))
    });
    let chances = [above].into_iter().chain(peers);

    let start = parameters.iter().map(Line::width).max()?.max(36) + 2;
    if remarks.iter().all(|remark| start + remark.width() <= width) {
        let beside = parameters
            .into_iter()
            .zip(remarks)
            .map(|(entry, remark)| entry.pad(start).join(remark));
        return Some(
            beside
                .chain(
                    flow(chances, width - 10)
                        .into_iter()
                        .map(|line| Line::default().pad(10).join(line)),
                )
                .collect(),
        );
    }
    Some(parameters.into_iter().chain(flow(remarks, width)).chain(flow(chances, width)).collect())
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
