//! The same table, saved in each ordinary way.

use std::io::{Cursor, Write};

use encoding_rs::{EUC_JP, SHIFT_JIS, WINDOWS_1252};
use rust_xlsxwriter::{Format, Workbook};

use crate::support::*;

fn nara() -> String {
    std::fs::read_to_string(sample("nara-2018-2022.csv")).unwrap()
}

pub fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut packer = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    packer.write_all(bytes).unwrap();
    packer.finish().unwrap()
}

/// Numbers become numbers, as when Excel opens a CSV.
pub fn workbook(sheets: &[(&str, &str)]) -> Workbook {
    let mut book = Workbook::new();
    for (name, text) in sheets {
        let sheet = book.add_worksheet().set_name(*name).unwrap();
        for (row, line) in (0..).zip(text.lines()) {
            for (column, cell) in (0..).zip(line.split(',')) {
                match cell.parse::<f64>() {
                    Ok(number) => sheet.write(row, column, number).unwrap(),
                    Err(_) => sheet.write(row, column, cell).unwrap(),
                };
            }
        }
    }
    book
}

/// `more` is XML for further rows.
pub fn ods(text: &str, more: &str) -> Vec<u8> {
    let cell = |cell: &str| match cell.parse::<f64>() {
        Ok(_) => format!(
            r#"<table:table-cell office:value-type="float" office:value="{cell}"><text:p>rounded</text:p></table:table-cell>"#
        ),
        Err(_) => format!(
            "<table:table-cell><office:annotation><text:p>a comment</text:p></office:annotation><text:p>{cell}</text:p></table:table-cell>"
        ),
    };
    let rows: String = text
        .lines()
        .map(|line| {
            format!(
                "<table:table-row>{}</table:table-row>",
                line.split(',').map(cell).collect::<String>()
            )
        })
        .collect();
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    archive.start_file("content.xml", zip::write::SimpleFileOptions::default()).unwrap();
    write!(archive, r#"<office:document-content><table:table table:name="S">{rows}{more}</table:table></office:document-content>"#).unwrap();
    archive.finish().unwrap().into_inner()
}

#[test]
fn every_container_gives_the_same_export() {
    let (text, want) = (nara(), export(nara(), ""));
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
    };
    let forms: [(&str, Vec<u8>); 13] = [
        ("bom", format!("\u{feff}{text}").into()),
        ("cp932 with CRLF", SHIFT_JIS.encode(&text.replace('\n', "\r\n")).0.into()),
        ("euc-jp", EUC_JP.encode(&text).0.into()),
        (
            "utf-16 with tabs",
            utf16(&format!("\u{feff}{}", text.replace(',', "\t")), u16::to_le_bytes),
        ),
        ("utf-16be without a mark", utf16(&text, u16::to_be_bytes)),
        ("cr", text.replace('\n', "\r").into()),
        ("semicolons", text.replace(',', ";").replace('.', ",").into()),
        ("title and notes", format!("奈良県の死亡, 2024\n\n{text},,,\n注：概数, 暫定\n").into()),
        ("blank rows", text.replace('\n', "\n\n").into()),
        (
            "quotes",
            format!("\"{}\"", text.trim_end().replace(',', "\",\"").replace('\n', "\"\n\"")).into(),
        ),
        ("gzip", gzip(&SHIFT_JIS.encode(&text).0)),
        ("xlsx", workbook(&[("notes", "read me"), ("data", &text)]).save_to_buffer().unwrap()),
        (
            "ods",
            ods(
                &text,
                r#"<table:table-row table:number-rows-repeated="1048000"><table:table-cell table:number-columns-repeated="16384"/></table:table-row>"#,
            ),
        ),
    ];
    for (name, bytes) in forms {
        assert!(export(&bytes, "").ok() == want.ok(), "{name}");
        assert!(
            finish(command(".".as_ref()).args(["export", "-"]), &bytes).ok() == want.ok(),
            "{name} on standard input"
        );
    }
}

#[test]
fn a_guessed_encoding_is_told_and_can_be_named() {
    let table = "name,deaths,expected\nSão Tomé,1,2\n";
    assert_eq!(
        export(WINDOWS_1252.encode(table).0, "")
            .says(&["windows-1252", "--encoding"])
            .column("name"),
        "São Tomé"
    );
    let short = SHIFT_JIS.encode("name,deaths,expected\n津,1,2\n").0;
    assert_eq!(export(&short, "--encoding cp932").column("name"), "津");
    export(&short, "--encoding utf-8").refused(&["line 2 is not valid UTF-8"]);
    export([nara().as_bytes(), b"29999,\xff,,,,2018-2022,male,x,1,1,1\n"].concat(), "")
        .refused(&["line 314 is not valid UTF-8"]);
}

#[test]
fn japanese_far_into_a_file_still_decides_the_encoding() {
    let ascii: String = (0..20_000).map(|row| format!("unit number {row},1,2\n")).collect();
    let run = export(
        SHIFT_JIS
            .encode(&format!("name,deaths,expected\n{ascii}野迫川村,1,2\nのせがわむら,1,2\n"))
            .0,
        "",
    );
    assert!(run.ok().contains("野迫川村"));
}

#[test]
fn bytes_of_another_encoding_far_into_utf8_are_told_at_their_line() {
    let rows = |numbers: std::ops::Range<u32>| -> String {
        numbers.map(|row| format!("Café de la forêt {row},1,2\n")).collect()
    };
    let (first, rest) =
        (format!("name,deaths,expected\n{}", rows(0..12_000)), rows(12_000..40_000));
    let mixed = [first.as_bytes(), &WINDOWS_1252.encode(&rest).0].concat();
    for bytes in [gzip(&mixed), mixed] {
        export(bytes, "").refused(&["line 12002 is not valid UTF-8"]);
    }
}

#[test]
fn plain_digits_mean_what_they_do_with_a_space_before_them() {
    let cells = "0 007 12 12.0 12.5 12. 1.234 0.0000000000001 1000000000000 1000000000001";
    for (cell, separator) in cells.split(' ').flat_map(|cell| [(cell, ","), (cell, ";")]) {
        for row in [format!("a,_{cell},2"), format!("a,2,_{cell}")] {
            let [plain, spaced] = ["", " "].map(|space| {
                let table = format!("name,deaths,expected\nb,3,4\n{}\n", row.replace('_', space));
                let run = export(table.replace(',', separator), "");
                (run.status, run.out)
            });
            assert_eq!(plain, spaced, "{row} with {separator}");
        }
    }
}

#[test]
fn a_comma_that_could_be_either_is_refused() {
    export("name;deaths;expected\na;1,234;1,200\n", "")
        .refused(&["line 2, column \"expected\"", "decimal mark or a thousands separator"]);
    export("name;deaths;expected\na;1.234;1,200\nb;3;2,5\n", "")
        .numbers("deaths", &[1234.0, 3.0])
        .numbers("expected", &[1.2, 2.5]);
}

#[test]
fn several_sheets_of_tables_need_a_choice() {
    let book =
        workbook(&[("男", "name,deaths,expected\na,1,2"), ("女", "name,deaths,expected\na,3,2")])
            .save_to_buffer()
            .unwrap();
    export(&book, "").refused(&["--sheet: 男, 女"]);
    export(&book, "--sheet 女").numbers("smr", &[150.0]);
    export(&book, "--sheet 1").numbers("smr", &[50.0]);
    export(&book, "--sheet x").refused(&["no sheet \"x\""]);
}

#[test]
fn a_name_merged_over_rows_belongs_to_each() {
    let mut book = workbook(&[("s", "name,sex,deaths,expected\n,m,1,2\n,f,3,2")]);
    book.worksheet_from_index(0).unwrap().merge_range(1, 0, 2, 0, "a", &Format::new()).unwrap();
    assert_eq!(export(book.save_to_buffer().unwrap(), "").column("name"), "a a");
}

#[test]
fn header_cells_merged_down_and_across_keep_their_meaning() {
    let mut book = workbook(&[("s", ",2019,,2020,\n,deaths,expected,deaths,expected\na,1,4,2,4")]);
    book.worksheet_from_index(0).unwrap().merge_range(0, 0, 1, 0, "name", &Format::new()).unwrap();
    assert_eq!(export(book.save_to_buffer().unwrap(), "").column("period"), "2019 2020");
}

#[test]
fn what_is_no_table_is_called_so() {
    for bytes in [&b"%PDF-1.7"[..], b"<html><body>", b"\x7fELF\x02\x01\x01\0\0\0\0\0"] {
        export(bytes, "").refused(&["not a table"]);
    }
    export("just words\nand more\n", "").refused(&["no header", "--column"]);
}

#[test]
fn a_nul_byte_is_named_with_its_line() {
    for end in ["\n", "\r\n", "\r"] {
        export("name,deaths,expected\nab,1,2\nc\0d,3,4\n".replace('\n', end), "")
            .refused(&["line 3 holds a NUL byte"]);
    }
}
