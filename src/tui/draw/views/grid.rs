//! View 8: every place by every cause or period.

use ratatui::layout::Rect;
use ratatui::style::{Color, Modifier, Style};

use super::{computing, title};
use crate::charts::grid::{Across, Cell, Grid, Measure, Row, WITHHELD};
use crate::charts::map::CENTRED;
use crate::dataset::Slice;
use crate::text::catalogue::screen as say;
use crate::text::line::{Line, Tone};
use crate::text::width::{right, wrap};
use crate::tui::draw::screen::fitting;
use crate::tui::draw::widgets::pane::Pane;
use crate::tui::draw::widgets::{list, scrolled};
use crate::tui::model::listing::Entry;
use crate::tui::model::state::State;
use crate::words;

const NAMES: usize = 16;
/// A value with its mark, and then its sign.
const VALUE: usize = 4;
const CELL: usize = VALUE + 2;
/// From this width the sexes stand side by side.
const WIDE: usize = 120;

/// The columns that are on screen.
struct Window {
    columns: std::ops::Range<usize>,
    /// The columns of one cause or period.
    sexes: usize,
}

pub fn draw(state: &State, across: Across, pane: &mut Pane) {
    let width = pane.width();
    state.viewport.has_every_sex.set(width >= WIDE);
    let columns = state.grid_columns(across);
    let cursor = columns.iter().position(|&slice| slice == state.slice);
    let window = window(state, columns.len(), cursor, width);
    let shown = say::columns_of(
        window.columns.start / window.sexes + 1,
        window.columns.end / window.sexes,
        columns.len() / window.sexes,
    );
    let smooth = state.words().smooth;
    let name = if across == Across::Causes {
        say::grid_by_cause(smooth)
    } else {
        say::grid_by_period(smooth)
    };
    let name =
        if window.columns.len() < columns.len() { format!("{name} · {shown}") } else { name };
    pane.line(Line::from(" ".to_owned()).join(title(state, name, width - 2)));
    pane.lines(head(state, across, &columns, &window));
    let Some(grid) = Grid::of(&state.analysis, state.method, columns, Measure::Smooth, 1) else {
        pane.take_left(1);
        return computing(0, pane);
    };

    let listing = &state.listing;
    let row = |entry: &Entry| match entry.unit {
        Some(unit) => Some(Row { layer: 0, unit }),
        None => grid.sum(1, listing.groups[entry.group].place()),
    };
    let selected = listing.cursor(state.selected);
    let chosen = selected.and_then(|at| row(&listing.entries[at])).zip(cursor);
    let chosen =
        chosen.map(|(row, column)| describe(state, &grid, row, column)).unwrap_or_default();
    pane.footnote(vec![chosen, legend(state, width)]);
    state.viewport.page.set(pane.height());
    let top = scrolled(&state.viewport.list_top, selected, listing.entries.len(), pane.height());
    for (at, entry) in listing.entries.iter().enumerate().skip(top).take(pane.height()) {
        let name = match entry.unit {
            Some(unit) => list::name(state, unit, NAMES),
            None => list::heading(state, &listing.groups[entry.group], NAMES, false).pad(NAMES),
        };
        let cells = window.columns.clone().map(|column| {
            let cell = row(entry)
                .and_then(|row| grid.cell(row, column))
                .filter(|cell| !cell.is_unsmoothed);
            let gap = if column % window.sexes == 0 { " " } else { "" };
            Line::from(gap.to_owned())
                .join(cell.map(|cell| drawn(&grid, &cell)).unwrap_or_default().pad(CELL))
        });
        let area = pane.area;
        pane.line(cells.fold(name, Line::join));
        if let Some(column) = cursor.filter(|_| Some(at) == selected) {
            let x = area.x + window.start_of(column) as u16;
            let style = Style::new()
                .fg(Color::Reset)
                .bg(Color::Reset)
                .add_modifier(Modifier::REVERSED | Modifier::BOLD);
            pane.buffer.set_style(Rect { x, width: CELL as u16, height: 1, ..area }, style);
        }
    }
}

/// It moves no further than the cursor makes it.
fn window(state: &State, columns: usize, cursor: Option<usize>, width: usize) -> Window {
    let sexes = if width >= WIDE { state.data().sexes().len() } else { 1 };
    let (all, at) = (columns / sexes, cursor.unwrap_or(0) / sexes);
    let fitting = ((width - NAMES) / (sexes * CELL + 1)).clamp(1, all.max(1));
    let first = state
        .viewport
        .grid_left
        .get()
        .clamp((at + 1).saturating_sub(fitting), at)
        .min(all.saturating_sub(fitting));
    state.viewport.grid_left.set(first);
    Window { columns: first * sexes..columns.min((first + fitting) * sexes), sexes }
}

impl Window {
    fn start_of(&self, column: usize) -> usize {
        let within = column - self.columns.start;
        NAMES + within * CELL + within / self.sexes + 1
    }
}

/// Two lines: a name that is wrapped, or else a name over its sexes.
fn head(state: &State, across: Across, columns: &[Slice], window: &Window) -> [Line; 2] {
    let (data, room) = (state.data(), window.sexes * CELL);
    let mut lines = [Line::default(), Line::default()];
    for (at, slice) in
        columns.iter().copied().enumerate().take(window.columns.end).skip(window.columns.start)
    {
        let tone = |is_selected| if is_selected { Tone::Match } else { Tone::Faint };
        let mut put = |line: usize, text: &str, tone| {
            lines[line] = std::mem::take(&mut lines[line]).pad(window.start_of(at)).add(text, tone);
        };
        let named = tone(Slice { sex: state.slice.sex, ..slice } == state.slice);
        if window.sexes > 1 {
            if at % window.sexes == 0 {
                put(0, &across.label(data, slice, room), named);
            }
            put(
                1,
                &format!(" {}", words::sex_initial(slice.sex).trim_end()),
                tone(slice == state.slice),
            );
            continue;
        }
        let name = across.label(data, slice, 2 * CELL).replacen('-', " -", 1);
        let parts = wrap(&name, CELL);
        for (line, part) in (2_usize.saturating_sub(parts.len())..2).zip(&parts) {
            put(line, part, named);
        }
    }
    lines
}

fn on_class(class: Option<u8>) -> Tone {
    // Most cells are in the middle class, and without it the others stand out.
    class.filter(|&class| class != 2).map_or(Tone::Plain, Tone::OnClass)
}

fn drawn(grid: &Grid, cell: &Cell) -> Line {
    Line::new(
        right(&grid.brief(cell, VALUE), VALUE) + &words::flag(cell.row.verdict).text(),
        on_class(cell.class),
    )
}

/// The cell under the cursor, in full.
fn describe(state: &State, grid: &Grid, row: Row, column: usize) -> Line {
    let (data, words) = (grid.data(row), state.words());
    let name = Line::new(format!(" {}", data.unit(row.unit).label()), Tone::Strong);
    let Some(Cell { row, .. }) = grid.cell(row, column) else {
        return name.faint(format!("  {}", say::no_row()));
    };
    let figures = [
        ((words.events)(), words::events(row.events)),
        ((words.size_abbreviated)(), words::size(row.size.get())),
        (words.raw.to_owned(), words.raw_of(row)),
        (words.smooth.to_owned(), words.value(row.smooth_value())),
    ];
    let line = figures
        .into_iter()
        .fold(name, |line, (label, value)| line.faint(format!("  {label} ")).plain(value));
    let verdict = row.verdict.map(|_| words::verdict(row.verdict)).unwrap_or_default();
    line.add(format!("  {verdict}"), words::tone(row.verdict))
}

fn legend(state: &State, width: usize) -> Line {
    let unit = if state.data().indicator.is_standardised() { "" } else { "%" };
    let [lowest, low, high, highest] = CENTRED;
    let classes = [
        (0, format!("<{lowest}")),
        (1, format!("<{low}")),
        (3, format!("{high}+")),
        (4, format!("{highest}+")),
    ];
    let classes = classes.into_iter().fold(Line::default(), |line, (class, text)| {
        line.add(format!(" {text}{unit} "), Tone::OnClass(class))
    });
    let keys = [
        (3, say::signs_in_brief()),
        (2, format!("{WITHHELD} {}", say::withheld())),
        (0, say::enter_opens()),
    ];
    let keys = keys.map(|(priority, text)| (priority, Line::new(text, Tone::Faint)));
    fitting([(1, classes)].into_iter().chain(keys).collect(), "  ", width)
}
