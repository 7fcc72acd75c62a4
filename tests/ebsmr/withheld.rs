//! Withheld counts. The estimates come from numerical integration of the posterior in scipy.

use crate::support::*;

const TABLE: &str = "name,deaths,expected\na,<5,2\nb,5未満,12\nc,30,15\nd,20,25\ne,1-9,3\n";

#[track_caller]
fn assert_estimates(run: &Run, want: &[(f64, f64)]) {
    let rows = run.rows();
    assert_eq!(rows.len(), want.len());
    for (row, &(ebsmr, se)) in rows.iter().zip(want) {
        assert_close(number(row, "ebsmr"), ebsmr, 1e-6);
        assert_close(number(row, "ebsmr_se"), se, 1e-6);
    }
}

#[test]
fn every_estimator_fits_the_ranges_and_mixes_over_them() {
    #[rustfmt::skip]
    let wanted = [
        ("moment", [(92.0035511, 53.2517404), (35.7688557, 17.8919859), (186.123367, 32.6085551), (82.0937121, 17.2765437), (107.04115, 57.7745453)]),
        ("unweighted", [(87.4537217, 57.9100857), (30.9156699, 17.6914797), (189.163948, 33.4895311), (81.5332827, 17.4206118), (106.967339, 63.8410509)]),
        ("marshall", [(94.5521541, 48.9757234), (39.9674553, 17.9678381), (182.905732, 31.6936645), (82.6160067, 17.1135239), (106.48722, 52.5003619)]),
        ("mle", [(83.7578733, 57.1789816), (29.7748229, 17.5295232), (188.768581, 33.476273), (81.1973197, 17.391779), (103.63368, 63.1946786)]),
    ];
    for (estimator, want) in wanted {
        assert_estimates(&export(TABLE, &format!("--estimator {estimator}")), &want);
    }
}

#[test]
fn a_withheld_row_has_no_smr_and_a_verdict_only_if_its_whole_range_has() {
    let run = export(TABLE, "--extended");
    let rows = run.quiet().rows();
    for column in ["deaths", "smr", "smr_se", "smr_lower", "excess_deaths", "p_peers", "verdict"] {
        assert_eq!(rows[0][column], "", "{column}");
    }
    assert_eq!(run.column("note"), "withheld withheld   withheld");
    assert_eq!(run.column("deaths_min"), "0 0   1");
    assert_eq!(run.column("deaths_max"), "4 4   9");
    assert_close(number(&rows[1], "p_value"), 0.015_200_781_362, 1e-9);
    assert_eq!((&*rows[0]["p_value"], &*rows[1]["verdict"]), ("1", "low"));
    assert_eq!(
        export("name,deaths,expected\na,<5,\nb,6,6\n", "").column("note"),
        "missing no-prior"
    );
}

#[test]
fn a_sum_of_the_sexes_has_the_product_of_their_likelihoods() {
    let table = "name,sex,deaths,expected\na,m,<5,8\na,f,9,1\nb,m,<5,1\nb,f,<5,2\nc,m,20,8\nc,f,10,7\nd,m,9,12\nd,f,11,13\n";
    let run = export(table, "--sex total --extended");
    assert_eq!(
        (run.column("deaths_min"), run.column("deaths_max")),
        ("9 0  ".into(), "13 8  ".into())
    );
    #[rustfmt::skip]
    assert_estimates(&run, &[(135.151059, 32.077848), (116.725538, 45.9633802), (183.073698, 30.6338473), (87.1440058, 17.1848413)]);
}

#[test]
fn ranges_add_up_over_years_ages_and_mergers() {
    let ends = |run: Run| [run.quiet().column("deaths_min"), run.column("deaths_max")];
    let years = "name,year,deaths,expected\na,2019,<5,3\na,2020,7,3\n";
    assert_eq!(ends(export(years, "--periods 2019-2020 --extended")), ["7", "11"]);
    let ages = "name,age,deaths,expected\na,0-64,1-9,3\na,65+,20,19\n";
    assert_eq!(ends(export(ages, "--extended")), ["21", "29"]);
    let folder = Folder::new()
        .with("deaths", "code,deaths,expected\nA,<5,2\nB,<5,2\n")
        .with("mergers", "from,to\nB,A\n");
    assert_eq!(ends(folder.run("export deaths mergers --extended")), ["0", "8"]);
}

#[test]
fn a_group_without_a_certain_death_widens() {
    let table = "name,area,deaths,expected\na,x,<5,2\nb,x,<5,1\nc,y,30,15\nd,y,20,25\n";
    assert_eq!(export(table, "").column("note"), "widened;withheld widened;withheld  ");
}

#[test]
fn an_unknown_cell_is_a_range_only_by_assumption() {
    let dotted = TABLE.replace("<5", "…").replace("5未満", "");
    assert!(export(&dotted, "").column("note").starts_with("missing missing"));
    assert_eq!(export(&dotted, "--assume withheld=0-4").quiet().ok(), export(TABLE, "").ok());
    export(TABLE, "--assume withheld=0-4").says(&["changes nothing"]);
    export("name,deaths,expected\na,3,<5\n", "").refused(&["not a number"]);
}

#[test]
fn the_ministrys_dots_are_under_five_unless_the_table_shows_otherwise() {
    let most = |rows: &str| {
        let title = "第３表　死亡数，主要死因・性・都道府県・保健所・市区町村別";
        let folder = Folder::new()
            .with("deaths", format!("{title}\n,死亡総数,肺炎\n,男,男\n{rows}"))
            .with("smrs", "code,sex,cause,smr\n29201,男,全死因,100\n");
        folder.run("export deaths smrs --extended").column("deaths_max")
    };
    assert_eq!(most("29201甲市,50,…\n29202乙市,50,\n29203丙町,…,…\n"), " 4    ");
    assert_eq!(most("29201甲市,50,…\n29202乙市,50,3\n"), "   ");
}

#[test]
fn an_extended_export_opens_again_with_its_ranges() {
    let want = export(TABLE, "");
    for format in ["csv", "json", "xlsx"] {
        let folder = Folder::new().with("in.csv", TABLE);
        folder.run(&format!("export in.csv --extended -o out.{format}")).ok();
        assert_eq!(folder.run(&format!("export out.{format}")).quiet().ok(), want.ok());
    }
    export(want.ok(), "").says(&["3 withheld counts", "--extended"]).ok();
}

#[test]
fn the_card_shows_the_range_and_never_a_count() {
    let card = Folder::new().with("in.csv", TABLE).run("show a in.csv");
    for part in ["Deaths <5", "0–200", "92.0", "±53.3", "the count is withheld"] {
        assert!(card.ok().contains(part), "{part} is not in\n{}", card.out);
    }
}
