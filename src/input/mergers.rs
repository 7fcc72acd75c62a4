//! Lists of municipal mergers: `from` and `to` columns, or e-Stat's sentences (廃置分合等情報).

use foldhash::{HashMap, HashSet};
use unicode_normalization::UnicodeNormalization;

use super::cell::{self, code};
use super::container::Row;
use super::plan::Plan;
use super::role::Role;
use super::table::Who;
use super::{FileReport, Log};
use crate::text::catalogue::input as say;
use crate::text::normalise::{few, fold};

/// What became of a code.
#[derive(Clone, Debug)]
pub struct Change {
    pub from: String,
    pub fate: Fate,
    /// `YYYY-MM-DD`, or empty.
    pub date: String,
}

#[derive(Clone, Debug)]
pub enum Fate {
    /// All of it went to one unit.
    Joined(Who),
    /// Its people went to several.
    Split,
    /// It lives on, without a part.
    Shrank,
}

pub fn is_list(plan: &Plan) -> bool {
    let has = |role| plan.key(role).is_some();
    plan.values.is_empty()
        && (has(Role::From) && has(Role::To) || has(Role::Reason) && has(Role::Code))
}

pub struct List<'a> {
    plan: &'a Plan,
    /// The unit of each row (or `from`), its date, and its sentences (or `to`).
    rows: Vec<(Who, String, String)>,
}

impl<'a> List<'a> {
    pub fn new(plan: &'a Plan) -> Self {
        Self { plan, rows: Vec::new() }
    }

    pub fn add(&mut self, row: &Row) {
        let raw = |roles: &[Role]| {
            roles
                .iter()
                .find_map(|&role| self.plan.key(role))
                .map(|column| row.text(column.index).into_owned())
                .unwrap_or_default()
        };
        let text = |roles: &[Role]| cell::text(&raw(roles));
        let who = Who {
            code: text(&[Role::From, Role::Code]),
            name: text(&[Role::Name]),
            kana: text(&[Role::Kana]),
            line: row.line,
            ..Who::default()
        };
        let when = cell::period::parse(&text(&[Role::Date]));
        let date =
            when.day.map(|(month, day)| format!("{}-{month:02}-{day:02}", when.period.label));
        if row.filled().next().is_some() {
            self.rows.push((who, date.unwrap_or_default(), raw(&[Role::To, Role::Reason])));
        }
    }

    pub fn finish(mut self, report: &mut FileReport, log: &mut Log) -> Vec<Change> {
        let is_pairs = self.plan.key(Role::To).is_some();
        let codes = self
            .rows
            .iter()
            .flat_map(|(who, _, to)| [Some(who.code.as_str()), is_pairs.then_some(to.as_str())]);
        let check_digits = code::has_check_digits(codes.flatten());
        let (rows, blank): (Vec<_>, Vec<_>) = self
            .rows
            .drain(..)
            .partition(|(who, _, to)| !who.code.is_empty() && !to.trim().is_empty());
        blank
            .iter()
            .for_each(|(who, ..)| report.set_aside(say::aside_note(), &who.line.to_string()));
        report.rows_used = rows.len();
        let normalise = |(who, date, text): (Who, String, String)| {
            (Who { code: code::normalise(&who.code, check_digits), ..who }, date, text)
        };
        let rows: Vec<_> = rows.into_iter().map(normalise).collect();
        if is_pairs {
            let pair = |(from, date, to): (Who, String, String)| {
                let to =
                    Who { code: code::normalise(&cell::text(&to), check_digits), ..Who::default() };
                Change { from: from.code, fate: Fate::Joined(to), date }
            };
            return rows.into_iter().map(pair).collect();
        }
        let (changes, unread) = from_sentences(&rows);
        if !unread.is_empty() {
            log.warn(say::unread_mergers(&report.name, unread.len(), few(unread, 2)));
        }
        changes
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

/// The changes, and the sentences that could not be understood.
fn from_sentences(rows: &[(Who, String, String)]) -> (Vec<Change>, Vec<String>) {
    let mut named: HashMap<(&str, &str), Vec<&Who>> = HashMap::default();
    rows.iter().for_each(|(who, date, _)| named.entry((&who.code, date)).or_default().push(who));
    // A city that takes in a town may make a ward of it on the same day.
    let lone_ward = |line: &str| match &mentions(line)[..] {
        [ward] if ward.after.trim() == "の新設" => {
            Some((code::city_of_ward(ward.code)?, ward.code.to_owned()))
        }
        _ => None,
    };
    let lines = rows
        .iter()
        .flat_map(|(_, date, reason)| reason.lines().map(move |line| (date.as_str(), line)));
    let new_wards: HashMap<(&str, String), String> = lines
        .filter_map(|(date, line)| lone_ward(line).map(|(city, ward)| ((date, city), ward)))
        .collect();
    let (mut changes, mut unread, mut seen) = (Vec::new(), Vec::new(), HashSet::default());
    for (_, date, reason) in rows.iter().filter(|(_, date, reason)| seen.insert((date, reason))) {
        let reason: String = reason.nfkc().collect();
        let new_ward =
            |city: &str| new_wards.get(&(date.as_str(), city.to_owned())).map(String::as_str);
        for clause in reason.lines().flat_map(|line| line.split_inclusive("に再編")) {
            let Some(moves) = read_clause(clause, new_ward) else {
                unread.push(fold(clause));
                continue;
            };
            for (from, outcome) in moves {
                let fate = match outcome {
                    Outcome::Split => Fate::Split,
                    Outcome::Shrank => Fate::Shrank,
                    Outcome::To(code) => {
                        // A renamed unit has a row under each name; the sentence ends with the new one.
                        let candidates = named
                            .get(&(code, date.as_str()))
                            .into_iter()
                            .flatten()
                            .filter(|who| !who.name.is_empty());
                        let known = candidates.max_by_key(|who| {
                            clause.rfind(&who.name).map(|at| at + who.name.len())
                        });
                        Fate::Joined(known.map_or_else(
                            || Who { code: code.to_owned(), ..Who::default() },
                            |&who| who.clone(),
                        ))
                    }
                };
                changes.push(Change { from: from.to_owned(), fate, date: date.clone() });
            }
        }
    }
    (changes, unread)
}

#[derive(Clone, Copy)]
enum Outcome<'a> {
    To(&'a str),
    Split,
    Shrank,
}

fn read_clause<'a>(
    clause: &'a str,
    new_ward: impl Fn(&str) -> Option<&'a str>,
) -> Option<Vec<(&'a str, Outcome<'a>)>> {
    let mut found = mentions(clause);
    let up_to = |found: &[Mention<'a>], words: &str, outcome: Outcome<'a>| {
        Some(
            found
                .iter()
                .filter(|mention| mention.after.contains(words))
                .map(|mention| (mention.code, outcome))
                .collect(),
        )
    };
    let into = |sources: &[Mention<'a>], to: &'a str| {
        let outcome =
            |source: &Mention| if source.is_part() { Outcome::Split } else { Outcome::To(to) };
        Some(sources.iter().map(|source| (source.code, outcome(source))).collect())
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
        Some(vec![(found.first()?.code, Outcome::Split)])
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
        changes_no_code.then(Vec::new)
    }
}
