//! Setting aside places where nobody lives, such as the villages of the Northern Territories.

use foldhash::HashSet;

use super::Cleaner;
use crate::input::assemble::FileTable;
use crate::input::assemble::units::Units;
use crate::input::ledger::Fate;
use crate::input::role::Role;

/// A place is empty if every figure for it is 0, and a population lists it. So is one that has
/// only zeros and, unlike the rest of its table, no code: the register lists those villages so.
pub fn set_aside(inputs: &mut [FileTable], cleaner: &mut Cleaner) {
    let is_people = |measure| matches!(measure, Some(Role::Population | Role::PersonYears));
    let has_code = |input: &FileTable, coded: bool| {
        input.table.whos.iter().any(|who| who.code.is_empty() != coded)
    };
    let is_partly_coded = |input: &FileTable| has_code(input, true) && has_code(input, false);
    let has_people =
        |input: &FileTable| input.table.series.iter().any(|series| is_people(series.measure));
    if !inputs.iter().any(|input| has_people(input) || is_partly_coded(input)) {
        return;
    }
    let (units, ids) = Units::register(inputs);
    let (mut listed, mut inhabited) = (HashSet::default(), vec![false; units.list.len()]);
    for (input, ids) in inputs.iter().zip(&ids).filter(|(_, ids)| !ids.is_empty()) {
        if is_partly_coded(input) {
            listed.extend(ids.iter().filter(|&&unit| units.list[unit as usize].code.is_empty()));
        }
        for series in &input.table.series {
            if matches!(series.measure, None | Some(Role::Rate | Role::Published)) {
                continue;
            }
            for fact in &series.facts {
                let unit = ids[fact.unit as usize];
                match fact.value.get() {
                    Some(0.0) => listed.extend(is_people(series.measure).then_some(unit)),
                    _ => inhabited[unit as usize] = true,
                }
            }
        }
    }
    listed.retain(|&unit| !inhabited[unit as usize]);
    for (input, ids) in inputs.iter_mut().zip(&ids) {
        if ids.iter().any(|unit| listed.contains(unit)) {
            cleaner.remove(input, |_, fact| {
                listed.contains(&ids[fact.unit as usize]).then_some(Fate::Uninhabited)
            });
        }
    }
}
