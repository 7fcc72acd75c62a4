//! Every word that a person reads, in English and Japanese.
//!
//! An entry without both languages, or a translation that drops an argument, does not compile.
//! English inflects: in `rows(count) count: "{count} row" | "{count} rows", "{count} 行";` the
//! first form is used where the argument before the colon reads 1.

macro_rules! catalogue {
    (@format $text:literal ($($argument:ident),*)) => {
        std::fmt::format(format_args!($text $(, $argument = $argument)*))
    };
    (@entry $name:ident ($($argument:ident),*) $body:expr) => {
        pub fn $name($($argument: impl std::fmt::Display),*) -> String {
            // Compiled once, and not again at each use and for each type of argument.
            #[inline(never)]
            fn written($($argument: &dyn std::fmt::Display),*) -> String {
                $body
            }
            written($(&$argument),*)
        }
    };
    ($($name:ident $arguments:tt $($counted:ident: $one:literal |)? $en:literal, $ja:literal;)*) => {
        $(catalogue!(@entry $name $arguments match $crate::text::lang::Lang::current() {
            $($crate::text::lang::Lang::En if $counted.to_string() == "1" => {
                catalogue!(@format $one $arguments)
            })?
            $crate::text::lang::Lang::En => catalogue!(@format $en $arguments),
            $crate::text::lang::Lang::Ja => catalogue!(@format $ja $arguments),
        });)*

        #[test]
        fn every_entry_is_translated() {
            $(assert!($ja.chars().any(|c| c >= '\u{3000}'), "{} has no Japanese", stringify!($name));)*
        }
    };
}

pub mod boundaries;
pub mod card;
pub mod cli;
pub mod clusters;
pub mod hunt;
pub mod input;
pub mod questions;
pub mod reading;
pub mod report;
pub mod screen;
pub mod terms;
pub mod tiers;
pub mod versus;
