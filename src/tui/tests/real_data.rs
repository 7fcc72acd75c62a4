//! The explorer on the nationwide table. The figures come from an independent implementation.

use super::Explorer;
use crate::analysis::Estimate;
use crate::analysis::spread::compare_estimators;
use crate::stats::assert_close;
use crate::testing::file;

fn japan(more: &[&str]) -> Explorer {
    Explorer::new(
        ["japan-1998-2022.csv"]
            .iter()
            .chain(more)
            .map(|name| file(&format!("../shared/data/{name}")))
            .collect(),
    )
}

#[test]
#[ignore = "needs the reference data in ../shared"]
fn nosegawa_is_whole_at_80_by_24() {
    let mut explorer = japan(&[]);
    assert_eq!(explorer.state.listing.groups.len(), 335);
    explorer.keys("/nosegawa\r").shows(&["南和 (1/12)"]).keys("\x1b").shows(&[
        "1,896 municipalities",
        "野迫川村",
        "Deaths 41 Expected 49.7",
        "SMR 82.5 ±12.9 ├",
        "EBSMR 95.7 ±7.0",
        "Gamma(α 147.5, β 147.3)",
        "Gamma(α 188.5, β 197.0)",
        "104.6 → 82.5",
        "100.3 → 95.7",
        "6,102",
        "could be (p = 0.24)",
        "HBSMR",
    ]);
    assert_eq!(explorer.keys("[").shows(&["2013-2017"]).selected(), "野迫川村");
    for (query, code) in
        [("ﾉｾｶﾞﾜ", "29447"), ("野迫", "29447"), ("奈良 川上", "29452"), ("osaka", "大阪府")]
    {
        explorer.keys(&format!("/{query}\r")).shows(&[code]);
    }
}

#[test]
#[ignore = "needs the reference data in ../shared"]
fn the_first_screen_of_outliers_holds_the_known_ones() {
    let mut explorer = japan(&[]);
    explorer.keys("2").shows(&["18 of 60 by SMR", "2 of 60 by EBSMR"]);
    explorer
        .keys("[")
        .shows(&["檜枝岐村"])
        .keys("[")
        .shows(&["大槌町", "女川町"])
        .keys("[[")
        .shows(&["美深町", "大刀洗町"]);
}

#[test]
#[ignore = "needs the reference data in ../shared"]
fn levene_and_anova_for_nara() {
    let mut explorer = japan(&[]);
    let state =
        &explorer.keys("/nosegawa\rp5v").shows(&["Levene p = 0.056", "ANOVA p = 0.93"]).state;
    let is_in_nara =
        |row: &Estimate| state.data().place(row.place).prefecture == state.prefecture();
    let periods = compare_estimators(&state.analysis, state.slice, state.method, is_in_nara, 1);
    let period = periods.unwrap().remove(0);
    let (levene, anova) = (period.series[1].levene.unwrap(), period.anova.unwrap());
    for (got, want) in [
        (levene.statistic, 3.776462),
        (levene.p_value, 0.055681),
        (anova.statistic, 0.075172),
        (anova.p_value, 0.927630),
    ] {
        assert_close(got, want, 1e-5);
    }
}

#[test]
#[ignore = "needs the reference data in ../shared"]
fn ordinary_jobs_take_a_few_keys() {
    let mut explorer = japan(&[]);
    explorer.keys("/nara").shows(&["39 found"]).keys("\r2").shows(&["39 of 1,896"]);
    // Nara has 12 villages.
    explorer.keys("f1f7\x1b3").shows(&["filter: 奈良県 *村", "12 of 1,896"]);
    let state = &explorer.keys("f0f6f8").state;
    let names: Vec<_> = state.listing.units().map(|unit| state.data().unit(unit).label()).collect();
    assert!(
        ["大間町", "平田村", "檜原村", "大和村"].iter().all(|name| names.contains(name)),
        "{names:?}"
    );
    explorer.keys("f01/29452\rm/29446\rmv").shows(&["A 川上村", "B 天川村", "exact 95% interval"]);
}

#[test]
#[ignore = "needs the reference data in ../shared"]
fn the_ministrys_published_values_stand_beside_ours() {
    let tables = [3, 5, 6]
        .map(|table| file(&format!("../shared/data/ministry-2018-2022/nara-table{table}.xlsx")));
    let mut explorer = Explorer::new(tables.into());
    explorer.keys("s").shows(&["奈良市", "HBSMR", "Published 88.6"]);
    let screen = explorer.keys("4").shows(&["Published", "Other causes"]).screen();
    assert!(screen.matches("deaths only").count() == 1 && !screen.contains("missing"), "{screen}");
}

#[test]
#[ignore = "needs the reference data in ../shared"]
fn every_cause_of_okawa_has_its_estimate_beside_the_published_one() {
    let tables = [3, 5, 6].map(|number| format!("ministry-2018-2022/kochi-table{number}.xlsx"));
    let others = ["estat/population_census_2020.csv", "estat/mc160000.csv"].map(str::to_owned);
    let files = tables.iter().chain(&others).map(|name| file(&format!("../shared/data/{name}")));
    let mut explorer = Explorer::new(files.collect());
    explorer.keys("/39364\r\x1b4").shows(&["by sex: press s"]).keys("s");
    let mut causes = std::collections::BTreeSet::new();
    for _ in explorer.state.variants() {
        let screen = explorer.screen();
        let bars = screen.lines().filter(|line| line.contains('●'));
        causes.extend(bars.map(|line| line[3..].split_whitespace().take(2).collect::<String>()));
        explorer.keys("v");
    }
    assert_eq!(causes.len(), 18, "{causes:?}");
    explorer.keys("v").shows(&["胃 <5 0–558 105.6 101.9 ├"]);
    explorer.keys("1c胃\r").shows(&["Deaths <5 Expected 0.7", "105.6 ±22.9", "Published 101.9"]);
}

#[test]
#[ignore = "needs the reference data in ../shared"]
fn the_level_goes_from_nosegawa_to_nanwa_and_back() {
    let mut explorer = japan(&[]);
    explorer.keys("/nosegawa\rL").shows(&[
        "335 areas",
        "南和 奈良県",
        "Deaths 6,102",
        "Posterior",
        "Over time?",
    ]);
    assert_eq!(explorer.keys("LL").selected(), "野迫川村");
}
