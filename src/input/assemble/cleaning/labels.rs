//! Labels that would silently split what belongs together: blank ones, and slips in spelling.

use foldhash::HashMap;

use crate::input::assemble::FileTable;
use crate::input::role::Role;
use crate::input::table::What;
use crate::input::{FileReport, Log};
use crate::problem::Problem;
use crate::text::catalogue::input as say;
use crate::text::normalise::{few, fold};

/// Reports a column that some rows leave empty and others fill. Totals are gone by now.
pub fn check_blanks(inputs: &[FileTable], files: &[FileReport], log: &mut Log) {
    for (FileTable { file, table }, &role) in
        inputs.iter().flat_map(|input| input.table.keys.iter().map(move |role| (input, role)))
    {
        let is_blank = |what: &What| match role {
            Role::Period => what.when.is_absent(),
            Role::Sex => what.sex.is_none(),
            Role::Cause => what.cause.is_empty() && table.has_blank_causes,
            Role::Age => what.age.is_none(),
            _ => false,
        };
        let blank = table.series.iter().filter(|series| is_blank(&series.what));
        if let Some(line) =
            blank.filter_map(|series| series.facts.first()).map(|fact| fact.line).min()
            && table.series.iter().any(|series| !is_blank(&series.what))
        {
            let problem = Problem::new(say::blank_key(role.name())).help(say::fill_every_row());
            log.error(problem.at(say::at_line(&files[*file].name, line)));
        }
    }
}

/// Gives each group and stratum the spelling that it first had.
pub fn unify_spellings(inputs: &mut [FileTable], log: &mut Log) {
    let mut first: HashMap<(usize, String), String> = HashMap::default();
    let mut changed = indexmap::IndexSet::new();
    for FileTable { table, .. } in inputs {
        let of_places = table
            .whos
            .iter_mut()
            .flat_map(|who| (0..).zip([&mut who.prefecture, &mut who.area, &mut who.column]));
        let of_subjects = table.series.iter_mut().map(|series| (3, &mut series.what.stratum));
        for (kind, name) in of_places.chain(of_subjects).filter(|(_, name)| !name.is_empty()) {
            let key = fold(name).trim_end_matches(['.', '。']).to_owned();
            let usual = first.entry((kind, key)).or_insert_with(|| name.clone());
            if usual != name {
                changed.insert(format!("{name} = {usual}"));
                name.clone_from(usual);
            }
        }
    }
    if !changed.is_empty() {
        log.warn(say::spellings_unified(few(changed, 5)));
    }
}
