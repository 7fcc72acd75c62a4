//! Fuzzy search over names, readings, romaji, codes, areas and prefectures.

use fuzzy_matcher::FuzzyMatcher;
use fuzzy_matcher::skim::SkimMatcherV2;
use wana_kana::ConvertJapanese;

use crate::dataset::{Cause, Dataset, Unit, prefectures};
use crate::text::line::{Line, Tone};
use crate::text::normalise::fold_kana;

/// The matcher's time grows with the length of a field; no real name is longer.
const LONGEST_FIELD: usize = 64;
/// Puts a match in an item's own name above an equal one in its area or prefecture.
const OWN_BONUS: i64 = 500;
/// Apart by this much: a whole name, its start, a part of it, and scattered letters.
const TIER: i64 = 1000;
/// A name typed without one of these is still the whole name.
#[rustfmt::skip]
const ENDINGS: [&str; 19] = [
    "", "市", "区", "町", "村", "県", "府", "都", "し", "く", "まち", "ちょう", "むら",
    "shi", "ku", "machi", "cho", "mura", "son",
];

pub struct Index {
    items: Vec<Vec<Field>>,
    matcher: SkimMatcherV2,
}

struct Field {
    shown: String,
    folded: String,
    is_own: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct Match {
    pub item: u32,
    pub score: i64,
}

impl Field {
    fn new(text: &str, is_own: bool) -> Self {
        let shown: String = text.chars().take(LONGEST_FIELD).collect();
        Self { folded: fold_kana(&shown), shown, is_own }
    }

    /// `marks` count characters of the folded text, which has no spaces. Where folding has joined
    /// or split characters, that text is shown.
    fn marked(&self, marks: &[usize]) -> Line {
        let letters = self.shown.chars().filter(|c| !c.is_whitespace()).count();
        let text = if letters == self.folded.chars().count() { &self.shown } else { &self.folded };
        let mut positions = 0..;
        Line::from_cells(text.chars().map(|c| {
            let is_marked =
                !c.is_whitespace() && positions.next().is_some_and(|at| marks.contains(&at));
            (c, if is_marked { Tone::Match } else { Tone::Plain })
        }))
    }
}

/// A reading, its romaji, and the romaji as signs spell it (おおさか, oosaka, osaka).
fn readings(kana: &str, is_own: bool) -> impl Iterator<Item = Field> {
    let reading = Field::new(kana, is_own);
    let romaji = reading.folded.to_romaji().replace(['\'', '-'], "");
    let short = short_romaji(&romaji);
    let spellings = [(short != romaji).then_some(short), Some(romaji)];
    spellings.into_iter().flatten().map(move |text| Field::new(&text, is_own)).chain([reading])
}

/// Hepburn without long vowels, from Hepburn or Kunrei.
fn short_romaji(text: &str) -> String {
    #[rustfmt::skip]
    const SPELLINGS: [(&str, &str); 19] = [
        ("ō", "o"), ("ū", "u"), ("ou", "o"), ("oo", "o"), ("uu", "u"), ("-", ""), ("sy", "sh"), ("si", "shi"), ("ty", "ch"),
        ("ti", "chi"), ("tu", "tsu"), ("zy", "j"), ("jy", "j"), ("zi", "ji"), ("hu", "fu"), ("sfu", "shu"), ("cfu", "chu"), ("mb", "nb"), ("mm", "nm"),
    ];
    SPELLINGS.iter().fold(text.to_owned(), |text, (from, to)| text.replace(from, to))
}

/// Each word of a query, as typed and in short romaji if that differs.
fn words(query: &str) -> Vec<Vec<String>> {
    let spellings = |word: &str| {
        let typed = fold_kana(word);
        let short = short_romaji(&typed);
        [(short != typed && !short.is_empty()).then_some(short), Some(typed)]
            .into_iter()
            .flatten()
            .collect()
    };
    query.split_whitespace().map(spellings).collect()
}

impl Index {
    fn new(mut items: Vec<Vec<Field>>) -> Self {
        items.iter_mut().for_each(|fields| fields.retain(|field| !field.folded.is_empty()));
        Self { items, matcher: SkimMatcherV2::default().respect_case() }
    }

    pub fn of_units(data: &Dataset) -> Self {
        let own = |unit: &Unit| {
            [Field::new(&unit.name, true), Field::new(&unit.code, true)]
                .into_iter()
                .chain(readings(&unit.kana, true))
                .collect()
        };
        let mut items: Vec<Vec<Field>> = data.units.iter().map(own).collect();
        for place in &data.places {
            let prefecture = data.group(place.prefecture);
            let fields = &mut items[place.unit as usize];
            fields.extend([prefecture, data.group(place.area)].map(|name| Field::new(name, false)));
            fields.extend(readings(prefectures::reading(prefecture).unwrap_or_default(), false));
        }
        Self::new(items)
    }

    /// Causes are found by their number in the list too, which needs no Japanese input.
    pub fn of_causes(data: &Dataset) -> Self {
        let fields = |(at, cause): (usize, &Cause)| {
            let own = [
                Field::new(&cause.name, true),
                Field::new(&(at + 1).to_string(), true),
                Field::new(&cause.group, false),
            ];
            own.into_iter().chain(cause.usual_names().map(|name| Field::new(name, true))).collect()
        };
        Self::new(data.causes.iter().enumerate().map(fields).collect())
    }

    /// The best first. Every word must match; an empty query matches everything.
    ///
    /// A word that is a whole prefecture or area finds only whole names: `nara` is not 習志野市.
    /// And scattered letters count only where nothing has the words unbroken.
    pub fn search(&self, query: &str) -> Vec<Match> {
        let all = (0..).zip(&self.items).map(|(item, _)| (Match { item, score: 0 }, true));
        let mut found: Vec<(Match, bool)> = all.collect();
        for word in &words(query) {
            let scored = found.into_iter().filter_map(|(found, is_close)| {
                let fields = &self.items[found.item as usize];
                let (score, at, _) = self.best(fields, word)?;
                Some((found, is_close, score, score >= 3 * TIER && !fields[at].is_own))
            });
            let scored: Vec<_> = scored.collect();
            let least = if scored.iter().any(|&(.., is_group)| is_group) { 3 * TIER } else { 0 };
            found = (scored.into_iter().filter(|&(_, _, score, _)| score >= least))
                .map(|(found, is_close, score, _)| {
                    (Match { score: found.score + score, ..found }, is_close && score >= TIER)
                })
                .collect();
        }
        let has_close = found.iter().any(|found| found.1);
        let mut matches: Vec<Match> =
            found.into_iter().filter(|found| found.1 || !has_close).map(|found| found.0).collect();
        matches.sort_by_key(|found| std::cmp::Reverse(found.score));
        matches
    }

    /// The score, field and spelling of a word's best match.
    fn best<'a>(&self, fields: &[Field], spellings: &'a [String]) -> Option<(i64, usize, &'a str)> {
        let pairs = fields
            .iter()
            .enumerate()
            .flat_map(|field| spellings.iter().map(move |word| (field, word.as_str())));
        pairs
            .filter_map(|((at, field), word)| Some((self.score(field, word)?, at, word)))
            .min_by_key(|&(score, ..)| -score)
    }

    fn score(&self, field: &Field, word: &str) -> Option<i64> {
        let mut rest = field.folded.chars();
        if !word.chars().all(|wanted| rest.any(|c| c == wanted)) {
            return None;
        }
        let base = match field.folded.strip_prefix(word) {
            Some(ending) if ENDINGS.contains(&ending) => 3 * TIER,
            Some(_) => 2 * TIER,
            None if field.folded.contains(word) => TIER,
            None => self.matcher.fuzzy_match(&field.folded, word)?.clamp(0, 390),
        };
        // Of equal matches the shorter name is the likelier; for an exact one, the file's order.
        let length = if base == 3 * TIER {
            0
        } else {
            field.folded.chars().count().min(LONGEST_FIELD) as i64
        };
        Some(base + LONGEST_FIELD as i64 - length + if field.is_own { OWN_BONUS } else { 0 })
    }

    /// The fields of `item` that the query matched, in their order, with the matches marked.
    /// The flag tells whether the field is the name.
    pub fn marked(&self, item: u32, query: &str) -> Vec<(bool, Line)> {
        let fields = &self.items[item as usize];
        let mut marks = vec![Vec::new(); fields.len()];
        for spellings in &words(query) {
            let Some((_, at, word)) = self.best(fields, spellings) else { continue };
            let folded = &fields[at].folded;
            let unbroken = folded.find(word).map(|start| {
                (folded[..start].chars().count()..).take(word.chars().count()).collect()
            });
            marks[at].extend(
                unbroken
                    .or_else(|| Some(self.matcher.fuzzy_indices(folded, word)?.1))
                    .unwrap_or_default(),
            );
        }
        let all = fields.iter().zip(marks).enumerate();
        all.filter(|(_, (_, marks))| !marks.is_empty())
            .map(|(at, (field, marks))| (at == 0, field.marked(&marks)))
            .collect()
    }
}
