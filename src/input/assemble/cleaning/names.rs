//! Codes under which two tables name different places.

use foldhash::{HashMap, HashSet};

use super::Cleaner;
use crate::dataset::prefectures;
use crate::input::assemble::FileTable;
use crate::input::assemble::units::without_district;
use crate::input::table::Table;
use crate::text::catalogue::input as say;
use crate::text::normalise::{few, fold_kana};
use crate::text::number::count;

/// Forms of one character that official lists use in turn.
#[rustfmt::skip]
const VARIANTS: [(char, char); 19] = [
    ('檮', '梼'), ('竈', '釜'), ('竃', '釜'), ('惠', '恵'), ('龍', '竜'), ('﨑', '崎'), ('邊', '辺'), ('邉', '辺'), ('舘', '館'),
    ('諫', '諌'), ('條', '条'), ('曾', '曽'), ('鰺', '鯵'), ('檜', '桧'), ('驒', '騨'), ('髙', '高'), ('澤', '沢'), ('礪', '砺'), ('ゕ', 'け'),
];

fn plain(name: &str) -> String {
    let usual = |c: char| VARIANTS.iter().find(|pair| pair.0 == c).map_or(c, |pair| pair.1);
    fold_kana(without_district(name)).chars().filter(|c| c.is_alphanumeric()).map(usual).collect()
}

/// 中央区 is 札幌市中央区, and 奈良 is 奈良市. Names in two scripts cannot be compared.
fn agree(a: &str, b: &str) -> bool {
    let stem = |name: &'_ str| name.strip_suffix(['市', '町', '村']).unwrap_or(name).to_owned();
    let is_part = |whole: &str, part: &str| {
        // "Zone 1" is not "Zone 12".
        let continues = |rest: &str| rest.starts_with(|c: char| c.is_ascii_digit());
        whole.ends_with(part) || whole.strip_prefix(part).is_some_and(|rest| !continues(rest))
    };
    a.is_ascii() != b.is_ascii() || stem(a) == stem(b) || is_part(a, b) || is_part(b, a)
}

/// By code, each name as it is compared and as it is written.
fn names(table: &Table) -> HashMap<&str, Vec<(String, &str)>> {
    let mut names: HashMap<&str, Vec<_>> = HashMap::default();
    for who in table.whos.iter().filter(|who| !who.code.is_empty() && !who.name.is_empty()) {
        names.entry(&who.code).or_default().push((plain(&who.name), who.name.as_str()));
    }
    names
}

fn is_serial(code: &str) -> bool {
    prefectures::of_code(code).is_none()
}

fn forget_codes(table: &mut Table) {
    table.whos.iter_mut().filter(|who| !who.name.is_empty()).for_each(|who| who.code.clear());
}

/// An id that passes from one place to another within a table, as a rank does from year to year.
fn renumbered(table: &Table) -> Option<String> {
    let mut first: HashMap<&str, &str> = HashMap::default();
    let mut named = table.whos.iter().filter(|who| !who.code.is_empty() && !who.name.is_empty());
    named.clone().for_each(|who| _ = first.entry(&who.code).or_insert(&who.name));
    let first_names: HashSet<&str> = first.values().copied().collect();
    let moved = named.find(|who| {
        let before = first[who.code.as_str()];
        before != who.name
            && is_serial(&who.code)
            && first_names.contains(who.name.as_str())
            && !agree(&plain(before), &plain(&who.name))
    })?;
    Some(format!("{} {} ≠ {}", moved.code, first[moved.code.as_str()], moved.name))
}

/// A table whose ids are in another order than those of the counts is joined by name. Any other
/// difference is told.
pub fn compare(inputs: &mut [FileTable], cleaner: &mut Cleaner) {
    for FileTable { file, table } in inputs.iter_mut() {
        if let Some(example) = renumbered(table) {
            cleaner.log.warn(say::ids_change(&cleaner.files[*file].name, example));
            forget_codes(table);
        }
    }
    let mut order: Vec<usize> =
        (0..inputs.len()).filter(|&at| !inputs[at].table.whos.is_empty()).collect();
    order.sort_by_key(|&at| !inputs[at].table.has_counts());
    // By code, the file that first names it, and its names so far.
    let mut known: HashMap<String, (usize, Vec<(String, String)>)> = HashMap::default();
    let mut every_name: HashSet<String> = HashSet::default();
    for at in order.iter().copied().filter(|_| order.len() > 1) {
        let (file, own) = (inputs[at].file, names(&inputs[at].table));
        let mut differing = Vec::from_iter(own.iter().filter_map(|(&code, own)| {
            let (other, theirs) = known.get(code)?;
            let agrees = own.iter().any(|own| theirs.iter().any(|theirs| agree(&own.0, &theirs.0)));
            (!agrees).then(|| (code, *other, &theirs[0].1, &own[0]))
        }));
        differing.sort();
        let is_reordered =
            differing.iter().any(|(code, .., own)| is_serial(code) && every_name.contains(&own.0));
        if let Some(&(_, other, ..)) = differing.first() {
            let examples = few(
                differing
                    .iter()
                    .map(|(code, _, theirs, own)| format!("{code} {theirs} ≠ {}", own.1)),
                4,
            );
            let tell = if is_reordered { say::joined_by_name } else { say::names_differ };
            cleaner.log.warn(tell(
                &cleaner.files[file].name,
                &cleaner.files[other].name,
                count(differing.len()),
                examples,
            ));
        }
        if is_reordered {
            forget_codes(&mut inputs[at].table);
            continue;
        }
        for (code, own) in own {
            let names = &mut known.entry(code.to_owned()).or_insert((file, Vec::new())).1;
            for (plain, written) in own {
                if names.iter().all(|name| name.0 != plain) {
                    every_name.insert(plain.clone());
                    names.push((plain, written.to_owned()));
                }
            }
        }
    }
}
