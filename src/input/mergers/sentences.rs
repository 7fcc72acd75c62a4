//! e-Stat's list of mergers (廃置分合等情報), which tells each change in a sentence.

use foldhash::{HashMap, HashSet};
use unicode_normalization::UnicodeNormalization;

use super::{Change, Entry, Fate};
use crate::input::cell::code;
use crate::input::cell::period::Date;
use crate::input::table::Who;
use crate::text::normalise::fold;

/// The changes, and the clauses that could not be understood.
pub fn read(entries: &[Entry]) -> (Vec<Change>, Vec<String>) {
    // Every unit that a change touches has a row with the same sentences.
    let mut seen = HashSet::default();
    let reasons: Vec<(Option<Date>, String)> = entries
        .iter()
        .filter(|entry| seen.insert((&entry.date, &entry.text)))
        .map(|entry| (entry.date, entry.text.nfkc().collect()))
        .collect();
    let (names, new_wards) = (Names::of(entries), new_wards(&reasons));
    let (mut changes, mut unread) = (Vec::new(), Vec::new());
    for &(date, ref reason) in &reasons {
        let new_ward = |city: &str| new_wards.get(&(date, city.to_owned())).copied();
        for clause in reason.lines().flat_map(|line| line.split_inclusive("に再編")) {
            let Some(moves) = read_clause(clause, new_ward) else {
                unread.push(fold(clause));
                continue;
            };
            for &(from, outcome) in &moves {
                let fate = match outcome {
                    Outcome::Split => Fate::Split,
                    Outcome::Shrank => Fate::Shrank,
                    Outcome::Grew => Fate::Grew,
                    Outcome::Founded => Fate::Founded,
                    Outcome::To(code) => Fate::Joined {
                        to: names.after(clause, code, date),
                        // A new unit may keep the code of its namesake, and a town may become a ward.
                        is_absorbed: if clause.contains("に編入") {
                            clause.contains(code)
                        } else {
                            moves
                                .iter()
                                .any(|step| matches!(step, (from, Outcome::To(to)) if from == to))
                        },
                    },
                };
                changes.push(Change { from: from.to_owned(), fate, date });
            }
        }
    }
    (changes, unread)
}

/// By date and city: a city that takes in a town may make a ward of it on the same day.
fn new_wards(reasons: &[(Option<Date>, String)]) -> HashMap<(Option<Date>, String), &str> {
    let mut wards = HashMap::default();
    for (date, reason) in reasons {
        for line in reason.lines() {
            if let [ward] = &mentions(line)[..]
                && ward.after.trim() == "の新設"
                && let Some(city) = code::city_of_ward(ward.code)
            {
                wards.insert((*date, city), ward.code);
            }
        }
    }
    wards
}

/// The rows of each code and date.
struct Names<'a>(HashMap<(&'a str, Option<Date>), Vec<&'a Who>>);

impl<'a> Names<'a> {
    fn of(entries: &'a [Entry]) -> Self {
        let mut names: HashMap<_, Vec<_>> = HashMap::default();
        for Entry { who, date, .. } in entries.iter().filter(|entry| !entry.who.name.is_empty()) {
            names.entry((who.code.as_str(), *date)).or_default().push(who);
        }
        Self(names)
    }

    /// A renamed unit has a row under each name; the clause ends with the new one.
    fn after(&self, clause: &str, code: &str, date: Option<Date>) -> Who {
        let rows = self.0.get(&(code, date)).into_iter().flatten();
        match rows.max_by_key(|who| clause.rfind(&who.name).map(|at| at + who.name.len())) {
            Some(&who) => who.clone(),
            None => Who { code: code.to_owned(), ..Who::default() },
        }
    }
}

/// A code in a sentence, with the text between it and the code before, and all the text after.
struct Mention<'a> {
    before: &'a str,
    code: &'a str,
    after: &'a str,
}

impl Mention<'_> {
    /// 上九一色村(19341)大字梯…, or 北区(22135)(三方原地区…): only a part of the unit moves.
    fn is_part(&self) -> bool {
        ["大字", "の一部", "("].iter().any(|mark| self.after.starts_with(mark))
    }
}

fn mentions(clause: &str) -> Vec<Mention<'_>> {
    let mut found = Vec::new();
    let mut start = 0;
    for (at, _) in clause.match_indices('(') {
        let code = clause
            .get(at + 1..at + 6)
            .filter(|code| code.bytes().all(|byte| byte.is_ascii_digit()));
        if let Some((code, after)) =
            code.and_then(|code| Some((code, clause[at + 6..].strip_prefix(')')?)))
        {
            found.push(Mention { before: &clause[start..at], code, after });
            start = at + 7;
        }
    }
    found
}

#[derive(Clone, Copy)]
enum Outcome<'a> {
    To(&'a str),
    Split,
    Shrank,
    Grew,
    Founded,
}

/// What became of each code that left; `None` if the wording is not known.
fn read_clause<'a>(
    clause: &'a str,
    new_ward: impl Fn(&str) -> Option<&'a str>,
) -> Option<Vec<(&'a str, Outcome<'a>)>> {
    let mut found = mentions(clause);
    // The units before the words lose their people, and those after them are new.
    let up_to = |found: &[Mention<'a>], words: &str, outcome: Outcome<'a>| {
        let fate = |mention: &Mention| {
            if mention.after.contains(words) { outcome } else { Outcome::Founded }
        };
        Some(found.iter().map(|mention| (mention.code, fate(mention))).collect())
    };
    let into = |sources: &[Mention<'a>], to: &'a str| {
        let outcome =
            |source: &Mention| if source.is_part() { Outcome::Split } else { Outcome::To(to) };
        let grew = sources.iter().any(Mention::is_part).then_some((to, Outcome::Grew));
        Some(sources.iter().map(|source| (source.code, outcome(source))).chain(grew).collect())
    };
    if clause.contains("から分離") {
        up_to(&found, "から分離", Outcome::Shrank)
    } else if clause.contains("を分割") {
        up_to(&found, "を分割", Outcome::Split)
    } else if clause.contains("合併し") || clause.contains("統合し") {
        let last = found.last()?;
        if last.after.starts_with("を新設") {
            return into(&found[..found.len() - 1], last.code);
        }
        // Without a code of its own, the new unit keeps that of its namesake.
        let name = last.after.split_once("し、")?.1.split_once("を新設")?.0;
        into(
            &found,
            found.iter().find(|mention| mention.before.trim_start_matches('、') == name)?.code,
        )
    } else if clause.matches("に編入").count() > 1 {
        let takers = found.iter().filter(|mention| mention.after.starts_with("に編入"));
        let grown = takers.map(|mention| (mention.code, Outcome::Grew));
        Some(grown.chain([(found.first()?.code, Outcome::Split)]).collect())
    } else if clause.contains("に編入") || clause.contains("に再編") {
        found.retain(|mention| !mention.after.starts_with("の区の再編"));
        let (last, sources) = found.split_last()?;
        into(sources, new_ward(last.code).unwrap_or(last.code))
    } else if ["制施行", "区域変更", "名称変更", "政令指定都市"]
        .iter()
        .any(|words| clause.contains(words))
        && found.len().is_multiple_of(2)
    {
        let (old, new) = found.split_at(found.len() / 2);
        Some(old.iter().zip(new).map(|(old, new)| (old.code, Outcome::To(new.code))).collect())
    } else {
        let changes_no_code = found.is_empty()
            || ["の廃止", "の新設", "に移行", "名称変更"]
                .iter()
                .any(|words| clause.contains(words));
        let founded = found.iter().filter(|mention| mention.after.contains("の新設"));
        changes_no_code.then(|| founded.map(|mention| (mention.code, Outcome::Founded)).collect())
    }
}
