//! Imports run one way, as docs/architecture.md says.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

/// In each folder, a module may import only those named before it.
const ORDERS: [(&str, &str); 4] = [
    (
        "",
        "text problem interrupt progress files stats dataset input analysis hunt export words charts card report tui cli",
    ),
    ("tui", "model draw terminal"),
    (
        "cli",
        "outcome usage reading workspace args loading session output manual check clusters explore export report show table",
    ),
    (
        "input",
        "limits log ledger cell role qualifiers container label header layout exported table plan mergers choice body boundaries file assemble account",
    ),
];

fn sources(path: &Path) -> Vec<PathBuf> {
    match std::fs::read_dir(path) {
        Ok(entries) => entries.flat_map(|entry| sources(&entry.unwrap().path())).collect(),
        Err(_) => {
            Vec::from_iter(path.to_str().filter(|name| name.ends_with(".rs")).map(PathBuf::from))
        }
    }
}

/// What the code of the module `own` names through `crate` or `super`, as paths from the root.
fn named<'a>(code: &'a str, own: &[&'a str]) -> Vec<Vec<&'a str>> {
    let is_path = |c: char| c.is_alphanumeric() || "_:".contains(c);
    let starts = code.match_indices("crate::").chain(code.match_indices("super::"));
    let paths = starts.filter(|(at, _)| !code[..*at].ends_with(is_path)).flat_map(|(at, _)| {
        let (path, rest) = code[at..].split_at(code[at..].find(|c| !is_path(c)).unwrap());
        let whole = path.split("::").fold(own.to_vec(), |whole, part| match part {
            "crate" => Vec::new(),
            "super" => whole[..whole.len() - 1].to_vec(),
            "" => whole,
            _ => [whole, vec![part]].concat(),
        });
        let group = rest.strip_prefix('{').map_or("", |rest| rest.split('}').next().unwrap());
        group
            .split(',')
            .map(move |part| [&whole[..], &[part.trim().split("::").next().unwrap()]].concat())
    });
    paths.collect()
}

#[test]
fn no_module_imports_one_above_it() {
    let (root, mut faults) = (concat!(env!("CARGO_MANIFEST_DIR"), "/src/"), BTreeSet::new());
    for file in sources(root.as_ref()) {
        let name = file.to_str().unwrap().strip_prefix(root).unwrap().trim_end_matches(".rs");
        let own: Vec<&str> = name.split('/').filter(|&part| part != "mod").collect();
        if own.iter().any(|part| ["tests", "properties", "testing", "lib", "main"].contains(part)) {
            continue;
        }
        let text = std::fs::read_to_string(&file).unwrap();
        let paths = named(text.split("#[cfg(test)]\nmod tests {").next().unwrap(), &own);
        for (folder, order) in ORDERS {
            let rank = |path: &[&str]| {
                let within = if folder.is_empty() { path } else { path.strip_prefix(&[folder])? };
                order.split(' ').position(|module| Some(&module) == within.first())
            };
            let is_within = folder.is_empty() || own[0] == folder && own.len() > 1;
            assert!(!is_within || rank(&own).is_some(), "{name} has no place in the order");
            let above = paths.iter().filter(|path| is_within && rank(path) > rank(&own));
            faults.extend(above.map(|path| format!("{name} imports {}", path.join("::"))));
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}
