//! A figure as a file of its own, with its title, legend, source and style.

use svg::Node;
use svg::node::Blob;
use svg::node::element::{Rectangle, Style};

use super::labels::{FONT, text_width};
use super::legend::{Entry, SWATCH};
use super::{PAGE, Svg, round};
use crate::charts::plot::Point;
use crate::text::lang::Lang;
use crate::text::width::{width, wrap};

const MARGIN: f64 = 24.0;
/// A chart that was drawn for a corner of a page is enlarged, up to this width.
const LEAST_WIDTH: f64 = 560.0;
const MOST_ZOOM: f64 = 1.8;

pub struct Standalone<'a> {
    pub title: &'a str,
    pub setting: &'a str,
    pub drawing: &'a Svg,
    pub legend: Vec<&'a Entry>,
    pub notes: [&'a str; 3],
}

/// Filled from the top.
struct Sheet {
    svg: Svg,
    width: f64,
    y: f64,
}

impl Standalone<'_> {
    pub fn text(&self) -> String {
        let (own, height) = self.drawing.size;
        let zoom = (LEAST_WIDTH / own).clamp(1.0, MOST_ZOOM);
        let mut sheet =
            Sheet { svg: Svg::of_class("figure"), width: own.clamp(LEAST_WIDTH, PAGE), y: MARGIN };
        sheet.svg.add(Style::new(style()));
        sheet.svg.add(Blob::new(include_str!("../templates/patterns.svg")));
        sheet
            .svg
            .add(Rectangle::new().set("width", "100%").set("height", "100%").set("fill", "#fff"));
        sheet.paragraph("title", 19.0, self.title);
        sheet.paragraph("subtitle", 14.0, self.setting);
        sheet.y += 10.0;
        sheet.place(
            self.drawing,
            (MARGIN + (sheet.width - zoom * own) / 2.0, sheet.y),
            (zoom * own, zoom * height),
        );
        sheet.y += zoom * height + 8.0;
        sheet.legend(&self.legend);
        self.notes.iter().for_each(|note| sheet.paragraph("small", 11.0, note));

        let (width, height) = (round(sheet.width + 2.0 * MARGIN), round(sheet.y + MARGIN));
        let root = &mut sheet.svg.element;
        root.assign("xmlns", "http://www.w3.org/2000/svg");
        root.assign("xml:lang", Lang::current().code());
        root.assign("role", "img");
        root.assign("aria-label", self.title);
        root.assign("width", width);
        root.assign("height", height);
        root.assign("viewBox", (0, 0, width, height));
        format!("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n{}\n", sheet.svg)
    }
}

/// The report's, with each variable written out: drawing programs do not know them.
fn style() -> String {
    let style = include_str!("../templates/charts.css");
    let variables =
        style.split([';', '{']).filter_map(|rule| rule.trim().strip_prefix("--")?.split_once(": "));
    variables.fold(style.to_owned(), |style, (name, value)| {
        style.replace(&format!("var(--{name})"), value)
    })
}

impl Sheet {
    fn lines(&self, size: f64, text: &str, room: f64) -> Vec<String> {
        let fits =
            |lines: &Vec<String>| lines.iter().all(|line| text_width(line) * size / FONT <= room);
        let most = width(text).min((3.0 * room / size) as usize);
        (2..=most.max(2)).rev().map(|cells| wrap(text, cells)).find(fits).unwrap_or_default()
    }

    fn paragraph(&mut self, class: &str, size: f64, text: &str) {
        for line in self.lines(size, text, self.width).iter().filter(|line| !line.is_empty()) {
            self.svg.text(class, (MARGIN, self.y + 0.75 * size), line);
            self.y += 1.5 * size;
        }
    }

    fn place(&mut self, part: &Svg, (x, y): Point, (width, height): Point) {
        let mut part = part.element.clone();
        for (name, value) in [("x", x), ("y", y), ("width", width), ("height", height)] {
            part.assign(name, round(value));
        }
        self.svg.add(part);
    }

    fn legend(&mut self, entries: &[&Entry]) {
        const LINE: f64 = 20.0;
        let mut x = 0.0;
        for Entry { swatch, meaning } in entries {
            let indent = if swatch.is_some() { SWATCH.0 + 5.0 } else { 0.0 };
            if x > 0.0 && x + indent + text_width(meaning) > self.width {
                (x, self.y) = (0.0, self.y + LINE);
            }
            if let Some(swatch) = swatch {
                self.place(swatch, (MARGIN + x, self.y + (LINE - SWATCH.1) / 2.0), SWATCH);
            }
            for (at, line) in self.lines(FONT, meaning, self.width - indent).iter().enumerate() {
                self.y += if at > 0 { LINE } else { 0.0 };
                self.svg.text("key", (MARGIN + x + indent, self.y + LINE / 2.0), line);
            }
            x += indent + text_width(meaning) + 16.0;
        }
        self.y += if entries.is_empty() { 0.0 } else { LINE + 6.0 };
    }
}
