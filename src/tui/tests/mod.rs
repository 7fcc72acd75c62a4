//! The explorer, driven by keys and read from a buffer.

mod grid;
mod guidance;
mod hunting;
mod keys;
mod map;
mod pictures;
mod random;
mod real_data;
mod tiers;

use crossterm::event::KeyCode;
use ratatui::Terminal;
use ratatui::backend::TestBackend;

use super::draw::screen::Screen;
use super::{Colours, State, Theme};
use crate::analysis::{Analysis, Method, Scope, versus};
use crate::dataset::Versus;
use crate::hunt::origin::Origin;
use crate::input::Source;
use crate::testing::{dataset, file};
use crate::text::width::width;
use crate::tui::model::command::Key;
use crate::tui::model::update::Effect;

struct Explorer {
    state: State,
    theme: Theme,
    size: (u16, u16),
    effect: Option<Effect>,
}

impl Explorer {
    fn new(sources: Vec<Source>) -> Self {
        Self::waiting_so(sources, Analysis::blocking)
    }

    /// Slow work is left for [`Self::finish_work`].
    fn non_blocking(table: &str) -> Self {
        Self::waiting_so(vec![Source::from_bytes("table.csv", table)], Analysis::non_blocking)
    }

    fn waiting_so(sources: Vec<Source>, waiting: fn(&Analysis) -> Analysis) -> Self {
        let title = sources[0].name.rsplit('/').next().unwrap().to_owned();
        let mut data = dataset(sources);
        if title == "demo-simulated.csv" {
            let second = Source::demo_versus();
            let (name, (rows, _)) =
                (second.name.clone(), versus::matched(&data, &dataset(vec![second])).unwrap());
            data.versus = Some(Versus { name, ..rows });
        }
        let slice = data.slices_in(data.periods.len() as u32 - 1)[0].0;
        let method = Method { scope: Scope::Area.chain(&data)[0], ..Method::default() };
        let origin = Origin {
            is_simulated: title.contains("simulated"),
            title: title.replace("-simulated.csv", ""),
            ..Origin::default()
        };
        let theme = Theme { colours: Colours::None, ascii: false };
        Self {
            state: State::new(
                waiting(&Analysis::new(data, Default::default())),
                origin,
                slice,
                method,
            ),
            theme,
            size: (80, 24),
            effect: None,
        }
    }

    fn demo() -> Self {
        Self::new(Source::demo())
    }

    fn sample(name: &str) -> Self {
        Self::new(vec![file(&format!("sample-data/{name}.csv"))])
    }

    fn table(text: &str) -> Self {
        Self::new(vec![Source::from_bytes("table.csv", text)])
    }

    /// `\r` is Enter and `\x1b` is Esc.
    fn keys(&mut self, keys: &str) -> &mut Self {
        for c in keys.chars() {
            self.press(match c {
                '\r' => Key::Named(KeyCode::Enter),
                '\x1b' => Key::Named(KeyCode::Esc),
                c => Key::Char(c),
            });
        }
        self
    }

    fn press(&mut self, key: Key) {
        self.effect = self.state.press(key);
    }

    /// Does what the event loop does until no work is left in the background.
    fn finish_work(&mut self) -> &mut Self {
        let (sender, ended) = std::sync::mpsc::channel();
        let on_end = move |is_well| sender.send(is_well).unwrap_or_default();
        loop {
            self.state.catch_up();
            self.screen();
            if !self.state.analysis.dispatch(on_end.clone()) {
                return self;
            }
            assert!(ended.recv().unwrap());
        }
    }

    fn screen(&self) -> String {
        let mut terminal = Terminal::new(TestBackend::new(self.size.0, self.size.1)).unwrap();
        let frame =
            terminal.draw(|frame| Screen::new(self.theme).draw(&self.state, frame)).unwrap();
        let line = |cells: &[ratatui::buffer::Cell]| {
            let (mut text, mut at) = (String::new(), 0);
            while let Some(cell) = cells.get(at) {
                text += cell.symbol();
                at += width(cell.symbol()).max(1);
            }
            text.trim_end().to_owned() + "\n"
        };
        frame.buffer.content.chunks(self.size.0.into()).map(line).collect()
    }

    fn selected(&self) -> &str {
        self.state.data().unit(self.state.selected).label()
    }

    #[track_caller]
    fn shows(&mut self, phrases: &[&str]) -> &mut Self {
        let screen = self.screen();
        let squeezed = screen.split_whitespace().collect::<Vec<_>>().join(" ");
        for phrase in phrases {
            assert!(squeezed.contains(phrase), "{phrase:?} is not on the screen:\n{screen}");
        }
        self
    }
}
