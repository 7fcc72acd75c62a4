//! The menu of filters, which needs no typing.

use super::state::State;
use crate::analysis::outliers::typical_size;
use crate::dataset::Tier;
use crate::hunt::condition::Condition;
use crate::hunt::filter::Filter;
use crate::text::catalogue::hunt as say;

/// One line of the menu.
pub struct Item {
    pub key: char,
    pub label: String,
    pub action: Action,
}

pub enum Action {
    Conditions(Vec<Condition>),
    Marked,
    Clear,
    /// It keeps its key, so that habits hold for any data.
    NotOffered,
}

impl Item {
    pub fn is_on(&self, filter: &Filter) -> bool {
        match &self.action {
            Action::Conditions(all) => {
                all.iter().all(|condition| filter.conditions.contains(condition))
            }
            Action::Marked => filter.marked.is_some(),
            Action::Clear | Action::NotOffered => false,
        }
    }

    /// An item that is on goes off.
    pub fn toggle(self, filter: &mut Filter) {
        match (self.is_on(filter), self.action) {
            // An area's prefecture was only there to tell it from its namesakes.
            (true, Action::Conditions(all)) => {
                filter.conditions.retain(|condition| !all.contains(condition))
            }
            (false, Action::Conditions(all)) => {
                // An area of another prefecture would leave nothing.
                let moves = all.iter().any(|condition| condition.column == "prefecture");
                filter.conditions.retain(|condition| {
                    !moves || (condition.column, condition.operator) != ("area", "=")
                });
                all.into_iter().for_each(|condition| filter.add(condition));
            }
            (is_on, Action::Marked) => filter.marked = (!is_on).then(Vec::new),
            (_, Action::Clear) => *filter = Filter::default(),
            (_, Action::NotOffered) => {}
        }
    }
}

pub fn items(state: &State) -> Vec<Item> {
    let (data, place) = (state.data(), state.place());
    let parsed = |texts: &[String]| {
        let all: Result<Vec<_>, _> =
            texts.iter().map(|text| Condition::parse(text, data)).collect();
        all.map_or(Action::NotOffered, Action::Conditions)
    };
    let own = if data.tier == Tier::Prefecture {
        data.unit(place.unit).label()
    } else {
        data.group(place.prefecture)
    };
    let prefecture = format!("prefecture={own}");
    let area = place
        .prefecture
        .map(|_| prefecture.clone())
        .into_iter()
        .chain([format!("area={}", data.group(place.area))]);
    let small = typical_size(&state.estimates().rows)
        .map_or(String::new(), |size| format!("{}<{size}", state.words().size_column));
    let (periods, most) = (data.periods.len(), (4 * data.periods.len()).div_ceil(5));
    let parsed_if = |applies: bool, text: &str| {
        if applies { parsed(&[text.to_owned()]) } else { Action::NotOffered }
    };
    let over_time = |text: &str| parsed_if(periods > 1, text);
    let all = [
        (say::this_prefecture(), parsed(&[prefecture])),
        (say::this_area(), parsed(&area.collect::<Vec<_>>())),
        (say::only_high(), parsed(&["verdict=high,possibly-high".to_owned()])),
        (say::only_low(), parsed(&["verdict=low,possibly-low".to_owned()])),
        (say::with_finding(), parsed(&["finding=spike,above,below,dip,rising,falling".to_owned()])),
        (say::only_small(), parsed(&[small])),
        (say::only_villages(), parsed(&["name=*村".to_owned()])),
        (say::mostly_high(), over_time(&format!("periods_high>={most}"))),
        (
            say::only_marked(),
            if state.marks.is_empty() && state.filter.marked.is_none() {
                Action::NotOffered
            } else {
                Action::Marked
            },
        ),
        (say::getting_worse(), over_time("change_lower>0")),
        (say::getting_better(), over_time("change_upper<0")),
        (say::holds_in_both(), parsed_if(data.versus.is_some(), "versus_verdict=holds")),
        (say::clear_filter(), Action::Clear),
    ];
    "123456789+-=0"
        .chars()
        .zip(all)
        .map(|(key, (label, action))| Item { key, label, action })
        .collect()
}
