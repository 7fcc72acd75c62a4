//! The numbers, against the ministry's and against cases worked on paper.

use crate::support::*;

/// One area: M = 1 and V = 1/16, so α = β = 16; the plain mean is 1 and the sample variance 1/8.
const PAIR: &str = "name,deaths,expected\na,75,100\nb,125,100\n";

#[test]
fn each_estimator_follows_its_formula() {
    export(PAIR, "")
        .numbers("prior_alpha", &[16.0; 2])
        .numbers("ebsmr", &[9100.0 / 116.0, 14100.0 / 116.0])
        .numbers("smr_se", &[75_f64.sqrt(), 125_f64.sqrt()]);
    export(PAIR, "--estimator unweighted").numbers("prior_beta", &[8.0; 2]);
    export(PAIR, "--estimator marshall").numbers("prior_beta", &[1.0 / (0.0625 - 0.01); 2]);
}

#[test]
fn no_deaths_have_a_closed_form_at_any_level() {
    let table = "name,deaths,expected\na,0,2\nb,0,5\n";
    let p = [2.0 * (-2_f64).exp(), 2.0 * (-5_f64).exp()];
    export(table, "")
        .numbers("p_value", &p)
        .numbers("q_value", &[p[0], 2.0 * p[1]])
        .numbers("smr_lower", &[0.0; 2]);
    export(table, "--level 0.9")
        .numbers("smr_upper", &[-50.0 * 0.05_f64.ln(), -20.0 * 0.05_f64.ln()]);
    assert_eq!(export(table, "").column("verdict"), "chance low");
    assert_eq!(export(table, "--level 0.98").column("verdict"), "chance possibly-low");
}

#[test]
fn the_prefecture_prior_reproduces_the_ministrys_figures() {
    let path = sample("nara-2018-2022.csv");
    let (ours, theirs) =
        (ebsmr(&["export", &path, "--prior", "prefecture"]).rows(), read_rows(&path));
    let gaps = |cause: &dyn Fn(&str) -> bool| -> Vec<f64> {
        let pairs = ours
            .iter()
            .zip(&theirs)
            .filter(|(ours, _)| cause(&ours["cause"]) && !ours["ebsmr"].is_empty());
        pairs
            .map(|(ours, theirs)| (number(ours, "ebsmr") - number(theirs, "published_ebsmr")).abs())
            .collect()
    };
    assert_eq!(gaps(&|cause| cause == "全死因").iter().filter(|&&gap| gap <= 0.1).count(), 78);
    assert!(gaps(&|_| true).iter().all(|&gap| gap <= 1.0));
}

/// The figures are from an independent implementation in numpy and scipy.
#[test]
fn each_edge_case_gets_its_note() {
    let path = sample("edge-cases.csv");
    let (moment, mle) =
        (ebsmr(&["export", &path]).rows(), ebsmr(&["export", &path, "--estimator", "mle"]).rows());
    for (rows, code, scope, note, ebsmr) in [
        (&moment, "A1", "area", "", Some(120.2016157)),
        (&moment, "A3", "area", "", Some(122.2748815)),
        (&moment, "A4", "", "missing", None),
        (&moment, "A5", "", "missing", None),
        (&moment, "C1", "prefecture", "widened", Some(99.97856745)),
        (&moment, "E1", "area", "tight-prior", Some(100.5196507)),
        (&moment, "G1", "all", "widened", Some(106.5234282)),
        (&mle, "A6", "area", "", Some(264.1978841)),
        (&mle, "B1", "prefecture", "widened;pooled", Some(100.1057961)),
    ] {
        let row = find(rows, code);
        assert_eq!(
            (row["prior_scope"].as_str(), row["note"].as_str(), row["ebsmr"].is_empty()),
            (scope, note, ebsmr.is_none()),
            "{code}"
        );
        ebsmr.into_iter().for_each(|want| assert_close(number(row, "ebsmr"), want, 1e-6));
    }
    assert_close(number(find(&moment, "A6"), "p_peers"), 0.007804041569, 1e-6);
    assert_eq!(moment[19]["note"], "no-prior");
}

#[test]
fn any_column_can_be_the_prior_and_widens_to_the_prefecture() {
    let table =
        "name,pref,coast,deaths,expected\na,P,yes,75,100\nb,Q,yes,125,100\nc,P,no,125,100\n";
    let run = export(table, "--prior coast");
    assert_eq!(
        (run.column("prior_scope"), run.column("note")),
        ("coast coast prefecture".into(), "  widened".into())
    );
    run.numbers("prior_alpha", &[16.0; 3]);
    export(table, "--prior hills").refused(&["no file has a column \"hills\"", "coast"]);
}

#[test]
fn a_unit_that_moves_is_fitted_with_each_periods_area() {
    let table = "name,area,period,deaths,expected\na,x,2001,75,100\nb,x,2001,125,100\nc,y,2001,1,9\na,y,2002,75,100\nb,x,2002,1,9\nc,y,2002,125,100\n";
    let run = export(table, "");
    assert_eq!(
        (run.column("area"), run.column("prior_scope")),
        ("x x y y x y".into(), "area area all area all area".into())
    );
}

#[test]
fn the_total_is_summed_only_on_request_and_is_unknown_if_a_part_is() {
    let table = "name,sex,cause,deaths,expected\na,男,x,3,2\na,女,x,4,5\nb,男,x,…,2\nb,女,x,1,1\nc,男,x,1,1\na,女,uterus,2,1\n";
    assert_eq!(export(table, "").column("sex"), "male female male female male female");
    let total = export(table, "--sex total");
    assert_eq!(
        (total.column("deaths"), total.column("expected")),
        ("7   2".into(), "7 3  1".into())
    );
}

#[test]
fn another_standard_rescales_given_expected_deaths_and_says_so() {
    let table = "name,pref,deaths,expected\na,P,10,10\nb,P,30,10\nc,Q,5,10\n";
    export(table, "--standard prefecture")
        .says(&["approximate"])
        .numbers("expected", &[20.0, 20.0, 5.0]);
    export(table, "--standard all").numbers("expected", &[15.0; 3]);
}

fn fertility(first_band: [(u32, u32); 2]) -> String {
    let rows = |(name, (births, women))| {
        (15..50).step_by(5).map(move |age| {
            format!(
                "{name},{age}-{},{},{}\n",
                age + 4,
                if age == 15 { births } else { 0 },
                if age == 15 { women } else { 100 }
            )
        })
    };
    "name,age,births,person_years\n".to_owned()
        + &["a", "b"].into_iter().zip(first_band).flat_map(rows).collect::<String>()
}

/// Q = 0.2 and V = 0.01, so k = 15 and the prior is Beta(3, 12). The other bands have no births.
#[test]
fn the_bayes_tfr_follows_its_formula() {
    let run = export(fertility([(10, 100), (30, 100)]), "");
    assert!(run.out.starts_with("code,name,prefecture,area,period,births,person_years,tfr,tfr_se,ebtfr,ebtfr_se,ebtfr_lower,ebtfr_upper,note\n"));
    let means = [13.0 / 115.0, 33.0 / 115.0];
    let errors = means.map(|mean: f64| 5.0 * (mean * (1.0 - mean) / 116.0).sqrt());
    run.numbers("tfr", &[0.5, 1.5])
        .numbers("ebtfr", &means.map(|mean| 5.0 * mean))
        .numbers("ebtfr_se", &errors);
    run.numbers("ebtfr_upper", &[0, 1].map(|at| 5.0 * means[at] + 1.959963984540054 * errors[at]));
}

#[test]
fn a_table_of_deaths_and_births_gives_either() {
    let rows = |age: u32| format!("a,f,{age}-{},1,2,100\na,m,{age}-{},3,,900\n", age + 4, age + 4);
    let table = "name,sex,age,deaths,births,population\n".to_owned()
        + &(15..50).step_by(5).map(rows).collect::<String>();
    export(&table, "").numbers("deaths", &[7.0, 21.0]);
    export(&table, "--indicator fertility").numbers("tfr", &[0.7]);
}

#[test]
fn more_births_than_women_are_refused_by_line() {
    export(fertility([(10, 100), (30, 20)]), "")
        .refused(&["in.csv, line 9", "more births (30) than women (20)"]);
    export(
        fertility([(1, 9), (1, 9)]).replace("a,45-49,0,100\n", "").replace("b,45-49,0,100\n", ""),
        "",
    )
    .refused(&["line 2", "no bound at 50"]);
}
