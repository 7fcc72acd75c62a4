//! A part of the screen that is filled from the top, and from which smaller parts can be taken.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::style::{Color, Modifier, Style};
use ratatui::text::Span;
use tui_input::Input;

use crate::text::line::{Line, Tone, paragraph};
use crate::text::width::{clip, width};
use crate::tui::draw::theme::Theme;

pub struct Pane<'a> {
    pub area: Rect,
    pub buffer: &'a mut Buffer,
    pub theme: Theme,
}

fn cells(count: usize, most: u16) -> u16 {
    count.min(usize::from(most)) as u16
}

impl<'a> Pane<'a> {
    pub fn new(area: Rect, buffer: &'a mut Buffer, theme: Theme) -> Self {
        Self { area, buffer, theme }
    }

    pub fn width(&self) -> usize {
        self.area.width.into()
    }

    pub fn height(&self) -> usize {
        self.area.height.into()
    }

    pub fn take_top(&mut self, rows: usize) -> Pane<'_> {
        let taken = Rect { height: cells(rows, self.area.height), ..self.area };
        (self.area.y, self.area.height) = (taken.bottom(), self.area.height - taken.height);
        Pane::new(taken, self.buffer, self.theme)
    }

    pub fn take_bottom(&mut self, rows: usize) -> Pane<'_> {
        let height = cells(rows, self.area.height);
        self.area.height -= height;
        Pane::new(Rect { y: self.area.bottom(), height, ..self.area }, self.buffer, self.theme)
    }

    pub fn take_left(&mut self, columns: usize) -> Pane<'_> {
        let taken = Rect { width: cells(columns, self.area.width), ..self.area };
        (self.area.x, self.area.width) = (taken.right(), self.area.width - taken.width);
        Pane::new(taken, self.buffer, self.theme)
    }

    pub fn take_right(&mut self, columns: usize) -> Pane<'_> {
        let width = cells(columns, self.area.width);
        self.area.width -= width;
        Pane::new(Rect { x: self.area.right(), width, ..self.area }, self.buffer, self.theme)
    }

    /// Draws at a column and row of the pane, without using any of it up.
    pub fn put(&mut self, column: usize, row: usize, line: Line) {
        if column < self.width() && row < self.height() {
            let room = self.width() - column;
            let spans = line
                .clip(room)
                .parts
                .into_iter()
                .map(|(text, tone)| Span::styled(text, self.theme.style(tone)));
            let line = spans.collect::<ratatui::text::Line>();
            self.buffer.set_line(
                self.area.x + column as u16,
                self.area.y + row as u16,
                &line,
                room as u16,
            );
        }
    }

    pub fn line(&mut self, line: Line) {
        self.take_top(1).put(0, 0, line);
    }

    pub fn lines(&mut self, lines: impl IntoIterator<Item = Line>) {
        lines.into_iter().take(self.height()).for_each(|line| self.line(line));
    }

    /// A line of a list. The selection is reverse video, which needs no colour.
    pub fn row(&mut self, line: Line, is_selected: bool) {
        let mut row = self.take_top(1);
        let width = cells(line.width(), row.area.width);
        row.put(0, 0, line);
        if is_selected {
            row.buffer.set_style(
                Rect { width, ..row.area },
                Style::new().fg(Color::Reset).add_modifier(Modifier::REVERSED),
            );
        }
    }

    pub fn paragraph(&mut self, text: &str, tone: Tone) {
        self.lines(paragraph(text, tone, self.width()));
    }

    /// Puts `lines` at the bottom, leaving the rest of the pane for a chart.
    pub fn footnote(&mut self, lines: Vec<Line>) {
        self.take_bottom(lines.len()).lines(lines);
    }

    /// A prompt, the text being typed and a hint. Gives the cell after the typed text, where an
    /// input method will open.
    pub fn input(&mut self, prompt: &str, input: &Input, hint: &str) -> Position {
        let prompt = clip(prompt, self.width() * 2 / 3);
        let value = input.value();
        let split = value.char_indices().nth(input.cursor()).map_or(value.len(), |(at, _)| at);
        let (before, after) = value.split_at(split);
        let room = self.width().saturating_sub(width(&prompt) + 2);
        let starts = before.char_indices().rev().map(|(at, _)| at);
        let start = starts.take_while(|&at| width(&before[at..]) <= room).last().unwrap_or(split);
        let line = Line::new(prompt, Tone::Accent).plain(&before[start..]);
        let cursor = Position::new(self.area.x + line.width() as u16, self.area.y);
        let gap = if value.is_empty() { "" } else { "   " };
        self.line(line.plain(after).faint(format!("{gap}{hint}")));
        cursor
    }
}
