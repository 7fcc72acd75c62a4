//! The language of this process. It is global because messages are made on every thread.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Lang {
    #[default]
    En,
    Ja,
}

static IS_JAPANESE: AtomicBool = AtomicBool::new(false);

#[cfg(test)]
thread_local!(pub static IN_TEST: std::cell::Cell<Option<Lang>> = const { std::cell::Cell::new(None) });

impl Lang {
    pub fn current() -> Self {
        #[cfg(test)]
        if let Some(lang) = IN_TEST.get() {
            return lang;
        }
        if IS_JAPANESE.load(Relaxed) { Self::Ja } else { Self::En }
    }

    pub fn choose(self) {
        IS_JAPANESE.store(self == Self::Ja, Relaxed);
    }

    pub fn code(self) -> &'static str {
        if self == Self::Ja { "ja" } else { "en" }
    }

    pub fn of_code(code: &str) -> Option<Self> {
        [Self::En, Self::Ja].into_iter().find(|lang| lang.code() == code)
    }

    pub fn from_locale() -> Self {
        if locale("LC_MESSAGES").starts_with("ja") { Self::Ja } else { Self::En }
    }
}

/// The locale of one category, by the order of precedence in POSIX.
pub fn locale(category: &str) -> String {
    ["LC_ALL", category, "LANG"]
        .into_iter()
        .filter_map(|name| std::env::var(name).ok())
        .find(|value| !value.is_empty())
        .unwrap_or_default()
}

/// Sentences as one paragraph.
pub fn joined(sentences: &[String]) -> String {
    sentences.join(if Lang::current() == Lang::Ja { "" } else { " " })
}
