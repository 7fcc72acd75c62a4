//! What ebsmr wrote, given back to it.

use super::{case, joined, text};
use crate::support::*;

const EXTENDED: &str = ",kana,hbsmr,hbsmr_se,hbsmr_lower,hbsmr_upper,finding,p_place,q_place,p_period,q_period,periods_high,periods_low,published_ebsmr,estimator,standard,level";

#[test]
fn what_the_first_release_wrote_still_opens_whole() {
    for format in ["csv", "json", "xlsx"] {
        assert_eq!(case(&format!("export-0.1.{format}")).quiet().ok(), text("export-0.1.csv"));
    }
    case("by-sex-shortlist.csv").quiet().numbers("smr", &[150.0, 15_000.0 / 110.0]);
}

#[test]
fn an_extended_export_opens_as_the_plain_one() {
    let plain = text("export-0.1.csv");
    let (empty, filled) =
        (",".repeat(16), ",えー,101.5,2,97,105,high,0.1,0.2,0.3,0.4,2,0,99.5,hierarchy,given,0.95");
    for tails in [[empty.as_str(); 2], [filled, &empty]] {
        let tails = [EXTENDED].into_iter().chain(tails.into_iter().cycle());
        let extended: String =
            plain.lines().zip(tails).map(|(line, tail)| format!("{line}{tail}\n")).collect();
        assert_eq!(
            export(extended.replace(",area,,", ",hierarchy,set-apart,"), "").quiet().ok(),
            plain
        );
    }
}

#[test]
fn an_export_beside_its_data_changes_no_number() {
    let run = case("by-sex.csv by-sex-shortlist.csv --sex total");
    assert_eq!(run.rows().len(), 6);
    assert_close(number(&run.rows()[0], "ebsmr"), 128.894_897_96, 1e-9);
    for files in
        ["by-sex.csv export-0.1.xlsx by-sex-shortlist.csv", "export-0.1.csv by-sex-shortlist.csv"]
    {
        assert_eq!(case(files).ok(), text("export-0.1.csv"));
    }

    // Pooled, merged, and with computed expected deaths, it shares no row with its data.
    let deaths = "code,year,deaths\nB,2019,4\nB,2020,5\nC,2019,1\nC,2020,2\n";
    let people = "code,year,age,population\nB,2020,0+,400\nC,2020,0+,200\n";
    let data = [deaths, people, "age,rate\n0+,0.01\n", "from,to\nB,A\n"];
    let alone = joined(&data, "--periods 2019-2020");
    let part = alone.ok().split_inclusive('\n').take(2).collect::<String>();
    assert_eq!(joined(&[&data[..], &[&part]].concat(), "--periods 2019-2020").ok(), alone.ok());
}

#[test]
fn a_shortlist_is_known_in_every_format_whatever_options_its_data_needs() {
    let (data, ..) = encoding_rs::SHIFT_JIS
        .encode("2020年の死亡数\n名前,死亡数,期待死亡数\n甲市,3,4\n乙町,5,4\n");
    let (folder, options) =
        (Folder::new().with("data", data), "--encoding cp932 --column name=名前");
    let want = folder.run(&format!("export data {options}"));
    for list in ["list.csv", "list.tsv", "list.json", "list.xlsx"] {
        folder.run(&format!("export data {options} --where deaths=5 -o {list}")).ok();
        let run = folder.run(&format!("export data {list} {options}"));
        assert_eq!(run.says(&["its 1 row is taken as a mark"]).ok(), want.ok());
        assert_eq!(run.err.lines().count(), 1, "{}", run.err);
    }
    // The first releases did not hear the title, and wrote no period.
    let folder = folder.with("old.csv", want.ok().replace(",2020,", ",,"));
    let run = folder.run(&format!("export data old.csv {options}"));
    assert_eq!((run.ok(), run.err.lines().count()), (want.ok(), 1), "{}", run.err);
}

#[test]
fn an_export_of_other_places_adds_them() {
    let other = "code,name,area,sex,deaths,expected\nXZ,Z,north,male,1,2\n";
    assert_eq!(joined(&[other, &text("export-0.1.csv")], "").rows().len(), 13);
}

#[test]
fn a_fertility_export_is_refused_as_what_it_is() {
    let exported = case("fertility-no-sex.csv");
    export(exported.ok(), "")
        .refused(&["in.csv is a fertility export", "files that it was made from"]);
    assert_eq!(joined(&[&text("fertility-no-sex.csv"), exported.ok()], "").ok(), exported.ok());
}
