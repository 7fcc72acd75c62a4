//! Seeded properties of the readers: any bytes give a dataset or an error, and never a panic.

mod labels;
mod ledger;

use std::io::Write;

use proptest::prelude::*;

use super::ledger::Account;
use super::{Loaded, Options, Source};
use crate::analysis::{Analysis, Method};
use crate::dataset::{Slice, Years};
use crate::export::{self, Export, Format};
use crate::testing::{load, seeded};

const TABLES: [&str; 9] = [
    include_str!("../../../sample-data/edge-cases.csv"),
    "code,name,period,sex,age,deaths,population\n29201,奈良市,2020,男,0-64,3,900\n29201,奈良市,2020,男,65+,30,400\n29202,吉野郡上村,2020,男,0-64,1,90\n29202,吉野郡上村,2020,男,65+,-,40\n",
    "令和4年1月1日住民基本台帳\n団体コード,市区町村名,令和3年,,\n,,死亡者数,期待死亡数,人口\n,合計,9,9,9\n011002,札幌市,7,7,7\n011011,札幌市中央区,7,6.5,7\n注：以上\n",
    "平成30年～令和4年\n第３表 死亡数\n,死亡総数,,がん,\n,男,女,男,女\n29奈良県,9,9,9,9\n29201奈良市,5,4,…,2\n",
    "name;age;births;person_years\na;~19;1;90,5\na;20-24;1;90\na;25-29;9;90\na;30-34;9;90\na;35-39;1;90\na;40-44;1;90\na;45+;0;90\n",
    "標準地域コード,市区町村,廃置分合等施行年月日,改正事由\n29201,奈良市,2005-04-01,\"月ケ瀬村(29301)、都祁村(29321)が奈良市(29201)に編入\n甲(19366)、乙(19367)が合併し、甲を新設\"\n",
    "Japan, Deaths (1x1)\n\nYear Age Female Male Total\n2020 0 1.5 2 3.5\n2020 1+ 1 . 3\n",
    r#"{"type":"Topology","transform":{"scale":[1,1],"translate":[0,0]},"arcs":[[[0,0],[1,0],[0,1]]],"objects":{"a":{"geometries":[{"type":"Polygon","arcs":[[0,-1]],"id":1}]}}}"#,
    r#"[{"name":"a","deaths":1,"expected":2.5},{"name":"b","deaths":null,"expected":1}]"#,
];

const SPLINTERS: [&str; 22] = [
    ",",
    "\"",
    "\n",
    "\r",
    "\t",
    ";",
    " ",
    "-",
    "(",
    "）",
    "0",
    "9999999999999999999",
    "1e308",
    "計",
    "郡",
    "…",
    "\u{1b}[2J",
    "\u{feff}",
    "+",
    "年",
    ".",
    "\0",
];

/// Exactly one of a dataset and errors; nothing unsafe to print; and every estimate finite.
fn check(Loaded { dataset, log, files, ledger, shortlists }: Loaded) -> Result<(), TestCaseError> {
    prop_assert_eq!(dataset.is_none(), log.has_errors());
    prop_assert!(dataset.is_none() || ledger.accounts.values().all(Account::is_balanced));
    let mut printed = format!(
        "{}{}",
        log.warnings.concat(),
        log.errors.iter().map(ToString::to_string).collect::<String>()
    );
    if let Some(data) = dataset {
        let slices: Vec<_> = data.slices.iter().map(|(slice, _)| *slice).collect();
        let method = Method { standard: data.standards()[0], ..Method::default() };
        let mut out = Vec::new();
        let analysis = Analysis::new(data, Default::default());
        export::write(&plain(&analysis, &slices, method), Format::Csv, false, &mut out)?;
        printed += std::str::from_utf8(&out)?;
    }
    printed += &super::account::account(&Loaded { dataset: None, log, files, ledger, shortlists })
        .concat();
    prop_assert!(!printed.contains(|c: char| c.is_control() && c != '\n'), "{printed:?}");
    Ok(())
}

fn plain<'a>(analysis: &'a Analysis, slices: &[Slice], method: Method) -> Export<'a> {
    let request = export::Request { analysis, method, columns: export::Columns::Plain };
    Export::filtered(request, slices, &Default::default())
}

fn workbook() -> Vec<u8> {
    let analysis = Analysis::new(load(TABLES[0]).dataset.unwrap(), Default::default());
    let mut bytes = Vec::new();
    let table = plain(&analysis, &[analysis.data.slices[0].0], Method::default());
    export::write(&table, Format::Xlsx, false, &mut bytes).unwrap();
    bytes
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn arbitrary_bytes_never_panic(
        start in prop::sample::select(vec![&b""[..], b"PK\x03\x04", b"\x1f\x8b", b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", b"\xff\xfe", b"{", b"name,deaths,expected\n"]),
        rest in prop::collection::vec(any::<u8>(), 0..700),
    ) {
        check(load([start, &rest].concat()))?;
    }

    #[test]
    fn damaged_tables_never_panic(
        table in prop::sample::select(&TABLES[..]),
        edits in prop::collection::vec((any::<prop::sample::Index>(), 0..6_usize, prop::option::of(prop::sample::select(&SPLINTERS[..]))), 0..4),
    ) {
        let mut text: Vec<char> = table.chars().collect();
        for (at, cut, splinter) in edits {
            let at = at.index(text.len());
            text.splice(at..(at + cut).min(text.len()), splinter.unwrap_or_default().chars());
        }
        check(load(text.into_iter().collect::<String>()))?;
    }
}

#[test]
fn a_container_cut_off_anywhere_is_refused() {
    let mut gzip = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::default());
    gzip.write_all(TABLES[0].as_bytes()).unwrap();
    for whole in [workbook(), gzip.finish().unwrap()] {
        assert!(load(whole.clone()).dataset.is_some());
        for end in (0..whole.len()).step_by(whole.len() / 60) {
            assert!(load(&whole[..end]).log.has_errors(), "cut at {end}");
        }
    }
}

#[test]
fn a_published_ratio_stays_with_its_own_unit_and_period() {
    let table = "code,year,sex,deaths,smr,published_ebsmr\nA,2019,m,4,80,91.5\nA,2020,m,4,80,92.5\nB,2019,m,4,80,93.5\nB,2020,m,4,80,…\n";
    let published = |mergers: &str, periods: Vec<Years>| {
        let sources = [table, mergers].map(|text| Source::from_bytes("test", text)).into();
        let data =
            super::load(sources, &Options { periods, ..Options::default() }).dataset.unwrap();
        let of = |&(slice, _): &(Slice, _)| {
            (0..data.units.len() as u32).map(|unit| data.published(slice, unit)).collect::<Vec<_>>()
        };
        (data.has_published(), data.slices.iter().flat_map(of).flatten().collect::<Vec<_>>())
    };
    assert_eq!(published("from,to\nB,C\n", Vec::new()), (true, vec![91.5, 93.5, 92.5]));
    assert_eq!(published("from,to\nB,A\n", Vec::new()), (false, Vec::new()));
    assert_eq!(
        published("from,to\nB,C\n", vec![Years { first: 2019, last: 2020 }]),
        (false, Vec::new())
    );
}
