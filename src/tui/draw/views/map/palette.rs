//! How a fill looks. None of these glyphs is a sign of the list.

use ratatui::style::{Color, Style};

use crate::charts::map::Fill;
use crate::text::line::Tone;
use crate::tui::draw::theme::{Colours, Theme};

/// From the lowest class.
const BLOCKS: [char; 5] = [':', '░', '▒', '▓', '█'];
const LETTERS: [char; 5] = [':', '=', 'o', '%', '#'];
/// Greens, from light to dark.
const SHADES: [u8; 5] = [194, 151, 108, 65, 22];

pub type Cell = (char, Style);

/// Whether fills are backgrounds, so that a cell can show two of them and a line over them.
pub fn is_solid(theme: Theme) -> bool {
    theme.colours == Colours::Full && !theme.ascii
}

pub fn colour(theme: Theme, fill: Fill) -> Option<Color> {
    match fill {
        Fill::Class(class) => Some(theme.colour(Tone::Class(class))),
        Fill::Shade(shade) if is_solid(theme) => Some(Color::Indexed(SHADES[usize::from(shade)])),
        Fill::Shade(_) => Some(Color::Reset),
        Fill::Unknown | Fill::Hidden => None,
    }
}

/// A cell that is all of one fill.
pub fn swatch(theme: Theme, fill: Fill) -> Cell {
    let colour = colour(theme, fill).unwrap_or_default();
    match fill {
        Fill::Unknown => ('?', theme.style(Tone::Faint)),
        Fill::Hidden => ('.', theme.style(Tone::Faint)),
        _ if is_solid(theme) => (' ', Style::new().bg(colour)),
        Fill::Class(step) | Fill::Shade(step) => {
            let glyphs = if theme.ascii { LETTERS } else { BLOCKS };
            (glyphs[usize::from(step)], Style::new().fg(colour))
        }
    }
}

/// A swatch that stands apart from those around it.
pub fn tile(theme: Theme, fill: Fill) -> Cell {
    let colour = colour(theme, fill).filter(|_| is_solid(theme));
    colour.map_or(swatch(theme, fill), |colour| ('■', Style::new().fg(colour)))
}

/// For a line or a sign in `tone` that lies on `fill`. On a colour, only the selection keeps its hue.
pub fn ink(theme: Theme, fill: Option<Fill>, tone: Tone) -> Style {
    let behind = fill.and_then(|fill| colour(theme, fill)).filter(|_| is_solid(theme));
    let Some(behind) = behind else { return theme.style(tone) };
    let is_dark = matches!(fill, Some(Fill::Class(0 | 4) | Fill::Shade(3..)));
    let (on_light, on_dark) = match tone {
        Tone::Selected => (126, 219),
        Tone::Faint => (242, 250),
        _ => (16, 231),
    };
    Style::new().bg(behind).fg(Color::Indexed(if is_dark { on_dark } else { on_light }))
}
