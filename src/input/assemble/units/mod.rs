//! Recognising one municipality in many tables.

pub mod breaks;
mod history;
pub mod lineage;
pub mod membership;

use foldhash::HashMap;
use indexmap::IndexSet;

use crate::dataset::Unit;
use crate::input::assemble::FileTable;
use crate::input::table::Who;
use crate::text::normalise::fold_kana;

#[derive(Default)]
pub struct Units {
    pub list: Vec<Unit>,
    by_code: HashMap<String, u32>,
    /// By folded name.
    by_name: HashMap<String, Vec<Namesake>>,
    /// Whether some table gives readings, other than an export.
    pub has_readings: bool,
}

/// What tells a unit from others of its name. Either may be empty.
struct Namesake {
    unit: u32,
    prefecture: String,
    district: String,
}

impl Units {
    /// All the units, and for each table the unit of each of its places.
    pub fn register(inputs: &[FileTable]) -> (Self, Vec<Vec<u32>>) {
        let mut units = Self::default();
        let mut ids: Vec<Vec<u32>> =
            inputs.iter().map(|input| vec![0; input.table.whos.len()]).collect();
        // Codes first, so that a bare name can find its unit; counts first, as their names are shown.
        for (coded, counts) in [(true, true), (true, false), (false, true), (false, false)] {
            for (input, ids) in
                inputs.iter().zip(&mut ids).filter(|(input, _)| input.table.has_counts() == counts)
            {
                for (who, id) in
                    input.table.whos.iter().zip(ids).filter(|(who, _)| who.code.is_empty() != coded)
                {
                    *id = units.add(who, counts);
                }
            }
        }
        let tables =
            inputs.iter().map(|input| &input.table).filter(|table| table.export_of.is_none());
        units.has_readings = tables.flat_map(|table| &table.whos).any(|who| !who.kana.is_empty());
        (units, ids)
    }

    /// The unit of `who`, new if need be. Its name replaces an earlier one if `renames`.
    pub fn add(&mut self, who: &Who, renames: bool) -> u32 {
        let id = self.find(who).unwrap_or_else(|| {
            self.list.push(Unit { code: who.code.clone(), ..Unit::default() });
            self.list.len() as u32 - 1
        });
        let (unit, name) = (&mut self.list[id as usize], without_district(&who.name));
        if !who.code.is_empty() {
            self.by_code.entry(who.code.clone()).or_insert(id);
        }
        if !name.is_empty() {
            if renames || unit.name.is_empty() {
                unit.name = name.to_owned();
            }
            let namesakes = self.by_name.entry(fold_kana(name)).or_default();
            let district = district(&who.name);
            let is_same = |known: &&mut Namesake| {
                known.unit == id && (known.district == district || district.is_empty())
            };
            match namesakes.iter_mut().rev().take(MOST_NAMESAKES).find(is_same) {
                Some(known) if known.prefecture.is_empty() => {
                    known.prefecture.clone_from(&who.prefecture)
                }
                Some(_) => {}
                None => namesakes.push(Namesake {
                    unit: id,
                    prefecture: who.prefecture.clone(),
                    district: district.to_owned(),
                }),
            }
        }
        if unit.kana.is_empty() {
            unit.kana = if who.kana.is_ascii() {
                who.kana.clone()
            } else {
                who.kana.split_whitespace().collect()
            };
        }
        id
    }

    /// By code; without one, by prefecture and name, where only one unit fits.
    pub fn find(&self, who: &Who) -> Option<u32> {
        if !who.code.is_empty() {
            return self.with_code(&who.code);
        }
        let namesakes = self.by_name.get(&fold_kana(without_district(&who.name)))?;
        let district = district(&who.name);
        let recent = || namesakes.iter().rev().take(MOST_NAMESAKES);
        // 国後郡泊村 is not 古宇郡泊村.
        let may_lie_there = |unit: u32| {
            let mut districts = recent()
                .filter(|known| known.unit == unit && !known.district.is_empty())
                .peekable();
            district.is_empty()
                || districts.peek().is_none()
                || districts.any(|known| known.district == district)
        };
        let fitting = |fits: &dyn Fn(&str) -> bool| -> Vec<u32> {
            let found =
                recent().filter(|known| fits(&known.prefecture) && may_lie_there(known.unit));
            found.map(|known| known.unit).collect::<IndexSet<u32>>().into_iter().collect()
        };
        let exact = fitting(&|prefecture| prefecture == who.prefecture);
        let uncoded = exact.iter().copied().find(|&id| self.list[id as usize].code.is_empty());
        let loose = fitting(&|prefecture| prefecture.is_empty() || who.prefecture.is_empty());
        match (&exact[..], &loose[..]) {
            (&[only], _) | ([], &[only]) => Some(only),
            _ => uncoded,
        }
    }

    pub fn with_code(&self, code: &str) -> Option<u32> {
        self.by_code.get(code).copied()
    }

    /// For a message.
    pub fn label(&self, id: u32) -> String {
        self.list
            .get(id as usize)
            .map(|unit| format!("{} {}", unit.code, unit.name).trim().to_owned())
            .unwrap_or_default()
    }
}

/// Keeps the search short in a table that gives every unit the same name.
const MOST_NAMESAKES: usize = 200;

/// 吉野郡野迫川村 → 野迫川村, but 大和郡山市 and 上郡町 stay whole.
pub fn without_district(name: &str) -> &str {
    let first = name.chars().next().map_or(0, char::len_utf8);
    let after = |mark: &str| Some(name[first..].split_once(mark)?.1.trim_start());
    let town = ["郡", "支庁"].into_iter().find_map(after);
    town.filter(|town| town.ends_with(['町', '村']) && town.chars().count() >= 2).unwrap_or(name)
}

/// 吉野郡野迫川村 → 吉野郡; empty where the name has none.
fn district(name: &str) -> &str {
    name[..name.len() - without_district(name).len()].trim_end()
}

/// The new index of each kept item, once the others are gone.
pub fn renumber(kept: &[bool]) -> Vec<u32> {
    kept.iter()
        .scan(0, |next, &keep| Some(std::mem::replace(next, *next + u32::from(keep))))
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_district_is_cut_from_a_name() {
        for (name, shown) in [
            ("吉野郡野迫川村", "野迫川村"),
            ("大和郡山市", "大和郡山市"),
            ("赤穂郡上郡町", "上郡町"),
            ("上郡町", "上郡町"),
            ("郡上郡八幡町", "八幡町"),
            ("蒲郡市", "蒲郡市"),
        ] {
            assert_eq!(without_district(name), shown);
        }
    }
}
