//! `ebsmr table`

use calamine::{Data, Reader, Xlsx, open_workbook};

use crate::support::*;

type Sheet = Vec<Vec<Data>>;

/// Each sheet with its name. None may hold a formula.
fn read(folder: &Folder) -> Vec<(String, Sheet)> {
    let mut book: Xlsx<_> = open_workbook(folder.path("plan.xlsx")).unwrap();
    let sheet = |name: String| {
        assert!(book.worksheet_formula(&name).unwrap().cells().all(|cell| cell.2.is_empty()));
        let cells = book.worksheet_range(&name).unwrap();
        (name, cells.rows().map(<[Data]>::to_vec).collect())
    };
    Vec::from_iter(
        open_workbook::<Xlsx<_>, _>(folder.path("plan.xlsx"))
            .unwrap()
            .sheet_names()
            .into_iter()
            .map(sheet),
    )
}

/// The value and the signs beside it.
fn cell<'a>(sheet: &'a Sheet, name: &str, label: &str) -> (&'a Data, String) {
    let column = sheet[2].iter().position(|head| head == label).unwrap();
    let row = sheet.iter().find(|row| row[1] == *name).unwrap();
    (&row[column], row[column + 1].to_string())
}

/// Gives the number of cells that it compared.
fn assert_equals_export(
    folder: &Folder,
    files: &str,
    value: &str,
    column: &str,
    levels: &[&str],
) -> usize {
    folder.run(&format!("table {files} --value {value} -o plan.xlsx")).ok();
    let (sheets, mut compared) = (read(folder), 0);
    for by in levels {
        for row in folder
            .run(&format!(
                "export {files} --extended --by {by} --sex male --sex female --sex total"
            ))
            .rows()
        {
            let name = row["sex"].replace("total", "both sexes");
            let (value, signs) = cell(
                &sheets.iter().find(|sheet| sheet.0 == name).unwrap().1,
                &row["name"],
                &row["cause"],
            );
            let withheld = if row["deaths_max"].is_empty() { "" } else { "*" };
            let sign =
                [("high", "++"), ("possibly-high", "+"), ("possibly-low", "−"), ("low", "−−")]
                    .into_iter()
                    .find(|sign| sign.0 == row["verdict"]);
            assert_eq!(signs, [withheld, sign.unwrap_or_default().1].concat(), "{row:?}");
            match value {
                Data::Float(value) => assert_close(*value, number(&row, column), 1e-9),
                text => assert!(
                    row[column].is_empty() && matches!(text, Data::String(_)),
                    "{text} for {row:?}"
                ),
            }
            compared += 1;
        }
    }
    compared
}

#[test]
fn the_workbook_holds_the_numbers_of_the_export_at_every_level() {
    let folder = Folder::new().with("in.csv", std::fs::read(sample("demo-simulated.csv")).unwrap());
    let levels = ["municipality", "area", "prefecture"];
    for (value, column) in
        [("ebsmr", "ebsmr"), ("smr", "smr"), ("deaths", "deaths"), ("excess", "excess_deaths")]
    {
        let files = "in.csv --period 2018-2022 --cause 全死因 --cause 自殺";
        assert_eq!(
            assert_equals_export(&folder, files, value, column, &levels),
            (60 + 6 + 2) * 2 * 3
        );
    }
    assert_equals_export(
        &folder,
        "in.csv --period 2018-2022 --cause 自殺",
        "hbsmr",
        "hbsmr",
        &levels[..1],
    );
}

#[test]
#[ignore = "needs the reference data in ../shared"]
fn kochis_workbook_holds_the_numbers_of_its_export() {
    let tables = [3, 5, 6].map(|number| format!("ministry-2018-2022/kochi-table{number}.xlsx"));
    let others = ["estat/population_census_2020.csv", "estat/mc160000.csv", "lookup/A38_20_1.csv"]
        .map(str::to_owned);
    let files =
        Vec::from_iter(tables.iter().chain(&others).map(|name| shared(&format!("data/{name}"))));
    let arguments = files.join(" ") + " --prior prefecture";
    assert_eq!(
        assert_equals_export(
            &Folder::new(),
            &arguments,
            "ebsmr",
            "ebsmr",
            &["municipality", "area"]
        ),
        (34 + 4) * 18 * 3
    );
}

const TABLE: &str = "code,name,prefecture,area,period,deaths,expected
01,=1+1,P,x,2020,30,20\n02,b,P,y,2020,9,12\n03,c,P,x,2020,18,20
01,=1+1,P,x,2021,28,20\n02,b,P,y,2021,7,12\n03,c,P,x,2021,21,20\n";

#[test]
fn sums_stand_over_their_members_and_a_name_that_looks_like_a_formula_stays_text() {
    let folder = Folder::new().with("in.csv", TABLE);
    folder.run("table in.csv --value deaths --lang ja --title =題 --byline 課 -o plan.xlsx").ok();
    let sheet = &read(&folder)[0].1;
    let names = Vec::from_iter(sheet[2..9].iter().map(|row| row[1].to_string()));
    assert_eq!(names, ["市区町村", "P", "x", "=1+1", "c", "y", "b"]);
    assert_eq!([&sheet[0][0], &sheet[5][0]], ["=題", "01"]);
    assert_eq!(cell(sheet, "x", "2021").0, &Data::Float(49.0));
    assert!(sheet.iter().any(|row| row[0].to_string().starts_with("資料: in.csv")));
}

#[test]
fn as_csv_it_has_a_column_for_each_verdict() {
    let run = Folder::new().with("in.csv", TABLE).run("table in.csv --value smr --where code=01");
    let lines = Vec::from_iter(run.ok().lines());
    assert_eq!(lines[0], "Sex,Cause,Level,Code,Name,2020,2020 (Verdict),2021,2021 (Verdict)");
    assert_eq!(
        lines[2..],
        [
            ",,Area,,x,120,chance,122.5,chance",
            ",,Municipality,01,'=1+1,150,possibly high,140,chance"
        ]
    );
}

#[test]
fn a_table_that_cannot_be_made_leaves_no_file() {
    let folder = Folder::new().with("in.csv", TABLE);
    folder.run("table in.csv --where deaths>99 -o plan.xlsx").refused(&["no row is left"]);
    folder.run("table in.csv -o plan.json").refused(&[".xlsx, .csv or .tsv"]);
    assert_eq!(folder.names(), ["in.csv"]);
}

#[test]
fn a_sum_that_lacks_a_member_says_so() {
    let folder = Folder::new().with("in.csv", TABLE.replace("2021,21,20", "2021,21,"));
    folder.run("table in.csv -o plan.xlsx").says(&["the sums leave out c."]).ok();
    assert!(
        read(&folder)[0].1.iter().any(|row| row[0].to_string().contains("the sums leave out c."))
    );
    assert!(folder.run("report in.csv").ok().contains("the sums leave out c."));
}
