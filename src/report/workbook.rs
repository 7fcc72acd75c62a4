//! The plan's table as a workbook that is ready to print. Text is stored as text, so nothing runs.

use rust_xlsxwriter::{Format, FormatAlign, FormatBorder, Worksheet, XlsxError};

use super::grid::{colours, sign};
use super::plan::{Plan, PlanSheet};
use crate::charts::grid::{Measure, Row, WITHHELD};
use crate::export::{reproducible_workbook, rounded};
use crate::text::catalogue::report as say;
use crate::text::lang::Lang;
use crate::text::number::fixed;
use crate::text::width::{prefix, width, wrap};
use crate::words::{self, Words};

/// Of each class, from the lowest: those of the report's grid.
const FILLS: [u32; 5] = [0x9c_c3_e6, 0xdb_e9_f6, 0xff_ff_ff, 0xfb_df_bf, 0xf0_a8_69];
const WASH: u32 = 0xe6_e9_ed;
const RULE: u32 = 0xb8_bf_c7;

/// The row of the headers, and the columns of the code and the name.
const HEAD: u32 = 2;
const KEYS: u16 = 2;
/// In characters.
const CODE: usize = 6;
const SIGN: usize = 3;
/// The notes get at least this width, and a table beyond it lies on its side.
const UPRIGHT: usize = 96;
/// In points.
const LINE: f64 = 13.0;
/// So many rows and their notes are still legible on one page.
const ONE_PAGE: usize = 48;

type Written = Result<(), XlsxError>;

struct Writer<'a> {
    plan: &'a Plan<'a>,
    sheet: &'a PlanSheet,
    out: &'a mut Worksheet,
    /// The widths of the names and of a value.
    name: usize,
    value: usize,
}

pub fn bytes(plan: &Plan) -> Result<Vec<u8>, XlsxError> {
    let mut book = reproducible_workbook()?;
    for (at, sheet @ PlanSheet { grid, rows }) in plan.sheets.iter().enumerate() {
        let names = rows.iter().map(|&row| width(grid.data(row).unit(row.unit).label()));
        let values = grid.cells(rows).map(|cell| match cell.number {
            Some(number) => fixed(number, grid.decimals(false)).len(),
            None => width(&grid.stand_in(&cell)),
        });
        let (name, value) =
            (names.max().unwrap_or(0).clamp(10, 40) + 3, values.max().unwrap_or(0).max(5) + 1);
        let out = book.add_worksheet().set_name(sheet_name(plan, at))?;
        Writer { plan, sheet, out, name, value }.write()?;
    }
    book.save_to_buffer()
}

/// The sex, and the period if there are several.
fn sheet_name(plan: &Plan, at: usize) -> String {
    let (data, slice) = (&plan.request.analysis.data, plan.sheets[at].grid.columns[0]);
    let sex = words::sex(slice.sex);
    if plan.sheets.iter().filter(|sheet| sheet.grid.columns[0].sex == slice.sex).count() == 1 {
        return if data.has_sexes { sex } else { say::sheet() };
    }
    // A sheet's name is short and unique, and may not hold every character.
    let period = data.period(slice).replace(|c: char| !c.is_alphanumeric(), "-");
    format!("{} {} {}", at + 1, prefix(&period, 14), if data.has_sexes { &sex } else { "" })
        .trim_end()
        .to_owned()
}

fn plain() -> Format {
    let font = if Lang::current() == Lang::Ja { "Yu Gothic" } else { "Calibri" };
    Format::new().set_font_name(font).set_font_size(10).set_align(FormatAlign::VerticalCenter)
}

impl Writer<'_> {
    fn write(mut self) -> Written {
        let (rows, columns) = (&self.sheet.rows, self.sheet.grid.columns.len());
        let table = CODE + self.name + columns * (self.value + SIGN);
        // Empty columns give the notes of a narrow table their room.
        let columns = columns + UPRIGHT.saturating_sub(table).div_ceil(self.value + SIGN);
        self.out.set_column_width(0, CODE as f64)?.set_column_width(1, self.name as f64)?;
        for column in (0..columns).map(position) {
            self.out
                .set_column_width(column, self.value as f64)?
                .set_column_width(column + 1, SIGN as f64)?;
        }
        let (last, room) = (position(columns) - 1, table.max(UPRIGHT));
        self.paragraph(
            0,
            last,
            room * 10 / 14,
            &self.plan.title(),
            plain().set_font_size(14).set_bold(),
            1.6,
        )?;
        let setting =
            [self.plan.setting(self.sheet), self.plan.request.heading.byline.clone()].join("    ");
        self.paragraph(1, last, room, setting.trim(), plain(), 1.3)?;
        self.head()?;
        for (line, &row) in (HEAD + 1..).zip(rows) {
            self.row(line, row)?;
        }
        let below = HEAD + 2 + rows.len() as u32;
        self.out.set_row_height(below - 1, LINE / 2.0)?;
        self.legend(below)?;
        for (line, note) in (below + 1..).zip(self.plan.notes(self.sheet)) {
            self.paragraph(line, last, room, &note, plain().set_font_size(9), 1.15)?;
        }
        if table > UPRIGHT {
            self.out.set_landscape();
        }
        const A4: u8 = 9;
        self.out
            .set_freeze_panes(HEAD + 1, KEYS)?
            .set_repeat_rows(0, HEAD)?
            .set_screen_gridlines(false);
        self.out.set_paper_size(A4).set_print_fit_to_pages(1, u16::from(rows.len() <= ONE_PAGE));
        self.out
            .set_margins(0.35, 0.35, 0.5, 0.6, 0.3, 0.3)
            .set_print_center_horizontally(true)
            .set_footer("&C&8&P / &N");
        Ok(())
    }

    /// Across the table. A merged cell does not grow with its text, so its height is set.
    fn paragraph(
        &mut self,
        line: u32,
        last: u16,
        room: usize,
        text: &str,
        format: Format,
        spacing: f64,
    ) -> Written {
        self.out.merge_range(line, 0, line, last, text, &format.set_text_wrap())?;
        self.out.set_row_height(line, spacing * LINE * wrap(text, room).len() as f64).map(drop)
    }

    fn head(&mut self) -> Written {
        let format = plain()
            .set_bold()
            .set_background_color(WASH)
            .set_border(FormatBorder::Thin)
            .set_align(FormatAlign::Center)
            .set_text_wrap();
        self.out.write_string_with_format(HEAD, 0, say::code(), &format)?;
        self.out.write_string_with_format(
            HEAD,
            1,
            words::unit(self.plan.request.analysis.data.tier),
            &format,
        )?;
        let mut lines = 1;
        for (at, &slice) in self.sheet.grid.columns.iter().enumerate() {
            let label = self.plan.label(slice);
            lines = lines.max(wrap(&label, self.value + SIGN - 1).len());
            self.out.merge_range(HEAD, position(at), HEAD, position(at) + 1, &label, &format)?;
        }
        self.out.set_row_height(HEAD, LINE * (lines as f64 + 0.5)).map(drop)
    }

    fn row(&mut self, line: u32, row: Row) -> Written {
        let grid = &self.sheet.grid;
        let format = plain().set_border_bottom(FormatBorder::Hair).set_border_color(RULE);
        let format = if row.layer > 0 {
            format.set_bold().set_border_top(FormatBorder::Thin)
        } else {
            format
        };
        let key = if row.layer > 0 {
            format.clone().set_background_color(WASH)
        } else {
            format.clone().set_indent(1)
        }
        .set_num_format("@");
        let unit = grid.data(row).unit(row.unit);
        self.out.set_row_height(line, LINE + 3.0)?;
        self.out.write_string_with_format(line, 0, &unit.code, &key.clone().set_indent(0))?;
        self.out.write_string_with_format(line, 1, unit.label(), &key)?;
        let places = ["#,##0", "#,##0.0", "#,##0.00"][grid.decimals(false)];
        for at in 0..grid.columns.len() {
            let (cell, column) = (grid.cell(row, at), position(at));
            let class = cell.as_ref().and_then(|cell| cell.class).unwrap_or(2);
            let format = format.clone().set_background_color(FILLS[usize::from(class)]);
            let value =
                format.clone().set_border_left(FormatBorder::Hair).set_align(FormatAlign::Right);
            match cell.as_ref().map(|cell| cell.number.ok_or_else(|| grid.stand_in(cell))) {
                Some(Ok(number)) => self.out.write_number_with_format(
                    line,
                    column,
                    rounded(number),
                    &value.set_num_format(places),
                ),
                Some(Err(text)) => self.out.write_string_with_format(line, column, text, &value),
                None => self.out.write_blank(line, column, &value),
            }?;
            let signs = cell.map(|cell| {
                [if cell.is_withheld() { WITHHELD } else { "" }, &sign(&cell)].concat()
            });
            self.out.write_string_with_format(
                line,
                column + 1,
                signs.unwrap_or_default(),
                &format.set_font_size(8).set_num_format("@"),
            )?;
        }
        Ok(())
    }

    fn legend(&mut self, line: u32) -> Written {
        let (request, format) = (self.plan.request, plain().set_font_size(9).set_text_wrap());
        let words = Words::of(&request.analysis.data, request.method);
        let coloured =
            if self.sheet.grid.measure == Measure::Raw { words.raw } else { words.smooth };
        self.out.merge_range(line, 0, line, 1, &say::colour_is(coloured), &format)?;
        for (at, (range, fill)) in colours(&request.analysis.data).iter().zip(FILLS).enumerate() {
            let format = format
                .clone()
                .set_background_color(fill)
                .set_border(FormatBorder::Hair)
                .set_align(FormatAlign::Center);
            // Each end of a range has a line.
            let ends =
                Vec::from_iter(Vec::from_iter(range.split(' ')).chunks(2).map(|end| end.join(" ")));
            self.out.merge_range(
                line,
                position(at),
                line,
                position(at) + 1,
                &ends.join("\n"),
                &format,
            )?;
        }
        self.out.set_row_height(line, 2.2 * LINE).map(drop)
    }
}

/// That of a value. Its signs are in the next. One that no sheet has is refused when written to.
fn position(column: usize) -> u16 {
    KEYS + 2 * column.min(usize::from(u16::MAX / 4)) as u16
}
