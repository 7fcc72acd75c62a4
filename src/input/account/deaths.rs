//! The ledger of deaths, period by period.

use std::collections::BTreeMap;

use indexmap::IndexMap;

use super::entry;
use crate::dataset::{Period, Sex, is_all_causes};
use crate::input::ledger::{Account, Agreement, Fate, Heading, Ledger, StatedTotal};
use crate::text::catalogue::reading as say;
use crate::text::number::{count, fixed};

/// More prefectures than this are counted, unless they differ.
const MOST_LISTED: usize = 3;

pub fn account(ledger: &Ledger) -> Vec<String> {
    let mut stated: BTreeMap<Period, Vec<&StatedTotal>> = BTreeMap::new();
    for total in ledger.totals.iter().filter(|total| total.agreement != Agreement::NoRows) {
        for period in ledger.periods_of(&total.heading.period) {
            stated.entry(period).or_default().push(total);
        }
    }
    let accounts: Vec<(&Heading, &Account)> = ledger.accounts.iter().collect();
    let mut lines = Vec::new();
    for of_period in accounts.chunk_by(|a, b| a.0.period == b.0.period) {
        let period = &of_period[0].0.period;
        let is_main = main_headings(of_period);
        let (main, others): (Vec<_>, Vec<_>) =
            of_period.iter().copied().partition(|(heading, _)| is_main(heading));
        let totals = stated.remove(period).unwrap_or_default();
        let title = if period.label.is_empty() {
            say::ledger_undated()
        } else {
            say::ledger_of(&period.label)
        };
        lines.push(title.clone());
        lines.extend(fates(&main));
        lines.extend(against_totals(totals.into_iter().filter(|total| is_main(&total.heading))));
        if !others.is_empty() {
            lines.push(say::ledger_again(title));
            lines.extend(fates(&others));
        }
        lines.push(String::new());
    }
    lines
}

/// The headings that count each death once: all causes before single ones, both sexes together
/// before each.
fn main_headings(accounts: &[(&Heading, &Account)]) -> impl Fn(&Heading) -> bool + use<> {
    // A total row with a blank label makes a heading of its own, which is not to lead.
    let has_rows = |account: &Account| account.fates.keys().any(|fate| !fate.is_set_aside());
    let headings = || accounts.iter().filter(|(_, account)| has_rows(account)).map(|entry| entry.0);
    let has_all_causes = headings().any(|heading| is_all_causes(&heading.cause));
    let with_total: foldhash::HashSet<String> = headings()
        .filter(|heading| heading.sex == Sex::Total)
        .map(|heading| heading.cause.clone())
        .collect();
    let has_any = headings().next().is_some();
    move |heading| {
        !has_any
            || is_all_causes(&heading.cause) == has_all_causes
                && (heading.sex == Sex::Total) == with_total.contains(&heading.cause)
    }
}

fn fates(accounts: &[(&Heading, &Account)]) -> Vec<String> {
    let mut sum = Account { fates: [(Fate::Estimated, 0.0)].into(), ..Account::default() };
    for (_, account) in accounts {
        (sum.read, sum.summed) = (sum.read + account.read, sum.summed + account.summed);
        account.fates.iter().for_each(|(&fate, &deaths)| sum.post(fate, deaths));
    }
    let width = fixed(sum.read + sum.summed, 0).len();
    let line = |label: String, deaths: f64, reason: String| {
        entry(&label, format!("{:>width$} {reason}", fixed(deaths, 0)).trim_end())
    };
    let mut lines = vec![line(say::ledger_read(), sum.read, String::new())];
    lines.extend(
        (sum.summed > 0.0).then(|| line(say::ledger_summed(), sum.summed, say::ledger_of_sexes())),
    );
    lines.extend(sum.fates.iter().map(|(&fate, &deaths)| {
        let label = match fate {
            Fate::Estimated => say::ledger_estimated(),
            _ if fate.is_set_aside() => say::ledger_aside(),
            _ => say::ledger_left_out(),
        };
        line(label, deaths, fate.reason())
    }));
    lines
}

fn against_totals<'a>(totals: impl Iterator<Item = &'a StatedTotal>) -> Vec<String> {
    let mut places: IndexMap<(bool, &str), (f64, f64, Agreement)> = IndexMap::new();
    for total in totals {
        let sums = places.entry((total.is_prefecture, &total.place)).or_insert((
            0.0,
            0.0,
            Agreement::Equal,
        ));
        *sums = (sums.0 + total.stated, sums.1 + total.sum, sums.2.max(total.agreement));
    }
    let are_many = places.keys().filter(|(is_prefecture, _)| *is_prefecture).count() > MOST_LISTED;
    let (mut lines, mut counted) = (Vec::new(), BTreeMap::<Agreement, usize>::new());
    for ((is_prefecture, place), (stated, sum, agreement)) in places {
        if is_prefecture && are_many && agreement != Agreement::Differs {
            *counted.entry(agreement).or_default() += 1;
        } else {
            lines.push(say::ledger_total(
                place,
                fixed(stated, 0),
                fixed(sum, 0),
                verdict(agreement),
            ));
        }
    }
    lines.extend(
        counted
            .into_iter()
            .map(|(agreement, places)| say::ledger_prefectures(count(places), verdict(agreement))),
    );
    lines.iter().map(|line| entry(&say::ledger_stated(), line)).collect()
}

fn verdict(agreement: Agreement) -> String {
    match agreement {
        Agreement::Equal => say::totals_agree(),
        Agreement::Elsewhere => say::totals_elsewhere(),
        Agreement::Suppressed => say::totals_suppressed(),
        Agreement::Cut | Agreement::NoRows => say::totals_cut(),
        Agreement::Differs => say::totals_differ(),
    }
}
