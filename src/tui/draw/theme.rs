//! Colours. Orange and blue stay apart for colour-blind readers, and every colour is a middle
//! tone that shows on light and dark backgrounds.

use clap::ColorChoice;
use ratatui::style::{Color, Modifier, Style};

use crate::text::line::Tone;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Colours {
    None,
    Sixteen,
    Full,
}

#[derive(Clone, Copy, Debug)]
pub struct Theme {
    pub colours: Colours,
    pub ascii: bool,
}

impl Colours {
    pub fn detect(choice: ColorChoice) -> Self {
        let variable = |name| std::env::var(name).unwrap_or_default();
        let term = variable("TERM");
        match choice {
            ColorChoice::Never => Self::None,
            ColorChoice::Auto if !variable("NO_COLOR").is_empty() || term.starts_with("vt") => {
                Self::None
            }
            _ if term.contains("256")
                || term.contains("direct")
                || !variable("COLORTERM").is_empty() =>
            {
                Self::Full
            }
            _ => Self::Sixteen,
        }
    }
}

impl Theme {
    pub fn colour(self, tone: Tone) -> Color {
        // As an index of the first 16, and of all 256.
        let (basic, full) = match tone {
            Tone::Plain | Tone::Strong => return Color::Reset,
            Tone::Faint | Tone::Class(2) if self.colours != Colours::Full => return Color::Reset,
            Tone::OnClass(class) => return self.colour(Tone::Class(class)),
            Tone::Faint => (8, 244),
            Tone::Accent => (6, 30),
            Tone::High | Tone::BoldHigh => (1, 166),
            Tone::Low | Tone::BoldLow => (12, 32),
            Tone::Warning => (5, 136),
            Tone::Match | Tone::Selected => (5, 163),
            Tone::Class(0) => (12, 25),
            Tone::Class(1) => (6, 74),
            Tone::Class(2) => (7, 250),
            Tone::Class(3) => (3, 215),
            Tone::Class(_) => (1, 130),
        };
        match self.colours {
            Colours::None => Color::Reset,
            Colours::Sixteen => Color::Indexed(basic),
            Colours::Full => Color::Indexed(full),
        }
    }

    pub fn style(self, tone: Tone) -> Style {
        if let (Tone::OnClass(class), Colours::Full) = (tone, self.colours) {
            let ink = if matches!(class, 0 | 4) { 231 } else { 16 };
            return Style::new().bg(self.colour(tone)).fg(Color::Indexed(ink));
        }
        let modifier = match tone {
            Tone::Strong | Tone::Selected | Tone::BoldHigh | Tone::BoldLow => Modifier::BOLD,
            Tone::Match => Modifier::BOLD | Modifier::UNDERLINED,
            _ => Modifier::empty(),
        };
        Style::new().fg(self.colour(tone)).add_modifier(modifier)
    }
}
