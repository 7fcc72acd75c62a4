//! The one table of keys, from which the help and the footer are made.

use crossterm::event::KeyCode;

use super::view::View;
use crate::text::catalogue::{screen as say, tiers};

/// A step back or forward.
pub type Step = isize;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Command {
    Move(Step),
    HalfPage(Step),
    Page(Step),
    End(Step),
    Fold,
    Unfold,
    FoldAll,
    Area(Step),
    Search,
    ClearSearch,
    Open,
    Period(Step),
    Sex,
    Cause,
    Tier,
    Estimator,
    Prior,
    Standard,
    Outlier(Step),
    Sort,
    Reverse,
    Ceiling(Step),
    View(View),
    NextView(Step),
    Variant,
    Zoom(Step),
    Filter,
    /// Selects a listed unit, if the filter hides the selected one. It has no key.
    Reselect,
    Mark,
    Note,
    Copy,
    Write,
    Workspace,
    Help,
    Warnings,
    Quit,
    Suspend,
    Redraw,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Key {
    Char(char),
    Ctrl(char),
    /// Or Esc and the next key, which arrive together over a slow link.
    Alt(char),
    AltBackspace,
    Named(KeyCode),
}

/// One line of the help.
pub struct Entry {
    pub keys: &'static [(Key, Command)],
    pub help: fn() -> String,
    /// The word in the footer, and how many of the keys it shows.
    pub hint: Option<(fn() -> String, usize)>,
}

use Command as C;
use Key::{Char, Ctrl, Named};

#[rustfmt::skip]
pub const TABLE: &[Entry] = &[
    Entry { keys: &[(Char('j'), C::Move(1)), (Char('k'), C::Move(-1)), (Named(KeyCode::Down), C::Move(1)), (Named(KeyCode::Up), C::Move(-1))], help: say::help_move, hint: None },
    Entry { keys: &[(Char('g'), C::End(-1)), (Char('G'), C::End(1)), (Named(KeyCode::Home), C::End(-1)), (Named(KeyCode::End), C::End(1))], help: say::help_ends, hint: None },
    Entry { keys: &[(Named(KeyCode::PageDown), C::Page(1)), (Named(KeyCode::PageUp), C::Page(-1)), (Ctrl('f'), C::Page(1)), (Ctrl('b'), C::Page(-1))], help: say::help_page, hint: None },
    Entry { keys: &[(Ctrl('d'), C::HalfPage(1)), (Ctrl('u'), C::HalfPage(-1))], help: say::help_half_page, hint: None },
    Entry { keys: &[(Char('h'), C::Fold), (Char('l'), C::Unfold), (Named(KeyCode::Left), C::Fold), (Named(KeyCode::Right), C::Unfold)], help: say::help_fold, hint: Some((say::hint_across, 2)) },
    Entry { keys: &[(Char('z'), C::FoldAll)], help: say::help_fold_all, hint: None },
    Entry { keys: &[(Char('{'), C::Area(-1)), (Char('}'), C::Area(1))], help: say::help_area, hint: None },
    Entry { keys: &[(Char('/'), C::Search)], help: say::help_search, hint: Some((say::hint_search, 1)) },
    Entry { keys: &[(Named(KeyCode::Esc), C::ClearSearch)], help: say::help_clear, hint: Some((say::hint_clear, 1)) },
    Entry { keys: &[(Char('f'), C::Filter)], help: say::help_filter, hint: Some((say::hint_filter, 1)) },
    Entry { keys: &[(Named(KeyCode::Enter), C::Open)], help: say::help_open, hint: None },
    Entry { keys: &[(Char('['), C::Period(-1)), (Char(']'), C::Period(1))], help: say::help_period, hint: Some((say::hint_period, 2)) },
    Entry { keys: &[(Char('s'), C::Sex)], help: say::help_sex, hint: Some((say::hint_sex, 1)) },
    Entry { keys: &[(Char('c'), C::Cause)], help: say::help_cause, hint: Some((say::hint_cause, 1)) },
    Entry { keys: &[(Char('L'), C::Tier)], help: tiers::help_level, hint: Some((tiers::hint_level, 1)) },
    Entry { keys: &[(Char('e'), C::Estimator)], help: say::help_estimator, hint: None },
    Entry { keys: &[(Char('p'), C::Prior)], help: say::help_prior, hint: None },
    Entry { keys: &[(Char('b'), C::Standard)], help: say::help_standard, hint: None },
    Entry { keys: &[(Char('n'), C::Outlier(1)), (Char('N'), C::Outlier(-1))], help: say::help_outlier, hint: Some((say::hint_outlier, 1)) },
    Entry { keys: &[(Char('o'), C::Sort), (Char('O'), C::Reverse)], help: say::help_sort, hint: Some((say::hint_sort, 1)) },
    Entry { keys: &[(Char('<'), C::Ceiling(-1)), (Char('>'), C::Ceiling(1))], help: say::help_ceiling, hint: Some((say::hint_ceiling, 2)) },
    Entry { keys: &[(Char('1'), C::View(View::Detail)), (Char('2'), C::View(View::Outliers)), (Char('3'), C::View(View::Funnel)), (Char('4'), C::View(View::Causes)), (Char('5'), C::View(View::Periods)), (Char('6'), C::View(View::Methods)), (Char('7'), C::View(View::Map)), (Char('8'), C::View(View::Grid))], help: say::help_view, hint: Some((say::hint_views, 8)) },
    Entry { keys: &[(Named(KeyCode::Tab), C::NextView(1)), (Named(KeyCode::BackTab), C::NextView(-1))], help: say::help_next_view, hint: None },
    Entry { keys: &[(Char('v'), C::Variant)], help: say::help_variant, hint: Some((say::hint_variant, 1)) },
    Entry { keys: &[(Char('+'), C::Zoom(1)), (Char('-'), C::Zoom(-1))], help: say::help_zoom, hint: Some((say::hint_zoom, 2)) },
    Entry { keys: &[(Char('m'), C::Mark)], help: say::help_mark, hint: Some((say::hint_mark, 1)) },
    Entry { keys: &[(Char('a'), C::Note)], help: say::help_note, hint: Some((say::hint_note, 1)) },
    Entry { keys: &[(Char('y'), C::Copy)], help: say::help_copy, hint: None },
    Entry { keys: &[(Char('w'), C::Write)], help: say::help_write, hint: Some((say::hint_write, 1)) },
    Entry { keys: &[(Char('W'), C::Workspace)], help: say::help_workspace, hint: None },
    Entry { keys: &[(Char('!'), C::Warnings)], help: say::help_warnings, hint: None },
    Entry { keys: &[(Ctrl('z'), C::Suspend), (Ctrl('l'), C::Redraw)], help: say::help_suspend, hint: None },
    Entry { keys: &[(Char('?'), C::Help)], help: say::help_help, hint: Some((say::hint_help, 1)) },
    Entry { keys: &[(Char('q'), C::Quit), (Ctrl('c'), C::Quit)], help: say::help_quit, hint: Some((say::hint_quit, 1)) },
];

impl Key {
    pub fn command(self) -> Option<Command> {
        TABLE
            .iter()
            .flat_map(|entry| entry.keys)
            .find(|(key, _)| *key == self)
            .map(|&(_, command)| command)
    }

    /// The key that was meant, where a Japanese input method has been left on.
    pub fn in_ascii(self) -> Self {
        match self {
            Char(c @ '！'..='～') => Char(char::from((c as u32 - '！' as u32) as u8 + b'!')),
            Char('「') => Char('['),
            Char('」') => Char(']'),
            Char('・') => Char('/'),
            Char('ー' | '−') => Char('-'),
            key => key,
        }
    }

    fn label(self) -> String {
        match self {
            Char(c) => c.to_string(),
            Ctrl(c) => format!("^{}", c.to_ascii_uppercase()),
            Key::Alt(c) => format!("M-{c}"),
            Key::AltBackspace => "M-Backspace".to_owned(),
            Named(KeyCode::Down) => "↓".to_owned(),
            Named(KeyCode::Up) => "↑".to_owned(),
            Named(KeyCode::Left) => "←".to_owned(),
            Named(KeyCode::Right) => "→".to_owned(),
            Named(KeyCode::PageDown) => "PgDn".to_owned(),
            Named(KeyCode::PageUp) => "PgUp".to_owned(),
            Named(KeyCode::BackTab) => "S-Tab".to_owned(),
            Named(code) => code.to_string(),
        }
    }
}

impl Entry {
    /// The first `count` keys.
    pub fn label(&self, count: usize) -> String {
        match &self.keys[..count.min(self.keys.len())] {
            [(first, C::View(_)), .., (last, _)] => format!("{}-{}", first.label(), last.label()),
            keys => keys.iter().map(|(key, _)| key.label()).collect::<Vec<_>>().join(" "),
        }
    }

    pub fn of(command: Command) -> Option<&'static Self> {
        TABLE.iter().find(|entry| entry.keys.iter().any(|&(_, bound)| bound == command))
    }
}

#[test]
fn no_key_is_bound_twice() {
    let mut seen = std::collections::HashSet::new();
    for (key, _) in TABLE.iter().flat_map(|entry| entry.keys) {
        assert!(seen.insert(key), "{key:?}");
    }
    for (at, (column, _, key)) in crate::hunt::ranking::Column::ALL.into_iter().enumerate() {
        assert!(column as usize == at && !seen.contains(&Char(key)), "{key}");
    }
}
