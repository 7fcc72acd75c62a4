//! `--where`, and the extended columns that it chooses by.

use crate::support::*;

const TABLE: &str = "code,name,area,period,deaths,expected
01101,北町,x,2001,150,100\n29447,南村,y,2001,60,100\n29452,東村,y,2001,,100\n29201,中市,y,2001,1000,1000
01101,北町,x,2002,150,100\n29447,南村,y,2002,160,100\n29452,東村,y,2002,9,8\n29201,中市,y,2002,990,1000
";

fn kept(conditions: &str) -> String {
    let options: String =
        conditions.split(' ').map(|condition| format!(" --where {condition}")).collect();
    let rows = export(TABLE, &options).rows();
    rows.iter()
        .map(|row| format!("{}{}", row["name"], &row["period"][3..]))
        .collect::<Vec<_>>()
        .join(" ")
}

#[test]
fn conditions_add_up_and_commas_give_alternatives() {
    for (conditions, want) in [
        ("prefecture=奈良県 expected<500", "南村1 東村1 南村2 東村2"),
        ("prefecture=奈良 period>=2002 smr>100", "南村2 東村2"),
        ("code=1101,29201 period=2001", "北町1 中市1"),
        ("name=*村 name!=東村", "南村1 南村2"),
        ("verdict=low,possibly-low", "南村1"),
        ("smr=112.5,99", "東村2 中市2"),
        ("ＥＸＰＥＣＴＥＤ＜＝８", "東村2"),
        ("periods_high>=2", "北町1 北町2"),
        ("periods_high=1 periods_low=1", "南村1 南村2"),
        ("note=missing", "東村1"),
    ] {
        assert_eq!(kept(conditions), want, "{conditions}");
    }
}

#[test]
fn an_unknown_value_fails_every_condition() {
    for condition in ["smr!=1", "smr<1e9", "smr>=0", "verdict!=high", "finding!=dip", "hbsmr>0"] {
        let kept = kept(&format!("name=東村 {condition}"));
        assert_eq!(kept, "東村2", "{condition}");
    }
}

#[test]
fn a_filter_changes_no_estimate() {
    for options in ["", "--extended", "--estimator hierarchical"] {
        let (all, some) =
            (export(TABLE, options), export(TABLE, &format!("{options} --where name=南村")));
        let want: Vec<&str> = all
            .ok()
            .lines()
            .filter(|line| line.starts_with("code") || line.contains("南村"))
            .collect();
        assert_eq!(some.ok().lines().collect::<Vec<_>>(), want);
    }
}

#[test]
fn a_slip_is_a_usage_error_that_lists_the_right_words() {
    for (condition, phrases) in [
        ("expectd<5", ["no column \"expectd\"", "hbsmr_lower"]),
        ("finding=spik", ["\"spik\"", "spike, rising, above, below, falling, dip"]),
        ("prefecture=奈良県,那良県", ["\"那良県\"", "北海道"]),
        ("verdict>high", ["no order", "!="]),
        ("smr>high", ["\"high\"", "not a number"]),
        ("expected<1,000", ["\"1,000\"", "without commas"]),
        ("expected", ["not a condition", "'expected<500'"]),
    ] {
        let run = export(TABLE, &format!("--where {condition}"));
        assert_eq!((run.says(&phrases).status, run.out.as_str()), (Some(2), ""));
    }
    assert_eq!(
        Folder::new().with("in.csv", TABLE).run("check in.csv --where smr>1").status,
        Some(2)
    );
}

#[test]
fn the_extended_columns_follow_the_plain_ones_and_open_again() {
    let folder = Folder::new().with("in.csv", TABLE);
    let (plain, extended) = (folder.run("export in.csv"), folder.run("export in.csv --extended"));
    let more = ",kana,hbsmr,hbsmr_se,hbsmr_lower,hbsmr_upper,finding,p_place,q_place,p_period,q_period,periods_high,periods_low,published_ebsmr,estimator,standard,level,deaths_min,deaths_max,expected_from,trend,p_trend,q_trend,change,change_lower,change_upper,margin,versus_smr,versus_verdict";
    assert!(extended.ok().lines().next().unwrap().ends_with(more));
    assert!(
        extended.ok().lines().zip(plain.ok().lines()).all(|(long, short)| long.starts_with(short))
    );
    assert!(extended.ok().lines().nth(1).unwrap().contains(",2,0,,moment,given,0.95,,,given,"));
    assert_eq!(export(extended.ok(), "--extended").ok(), extended.ok());
    let modelled = folder.run("export in.csv --estimator hierarchical");
    assert_eq!(modelled.column("ebsmr_lower"), extended.column("hbsmr_lower"));
    assert!(modelled.column("prior_scope").starts_with("hierarchy hierarchy  hierarchy"));
}

#[test]
fn a_derived_total_and_fertility_can_be_filtered_too() {
    let run = export("name,sex,deaths,expected\na,m,1,2\na,f,3,4\n", "--where sex=total");
    assert_eq!(run.column("deaths"), "4");
    let fertility = sample("fertility-simulated.csv");
    let all = ebsmr(&["export", &fertility]).rows();
    let want = all.iter().filter(|row| number(row, "ebtfr") > 1.5).count();
    let some = ebsmr(&["export", &fertility, "--extended", "--where", "ebtfr>1.5"]).rows();
    assert!(want > 0 && some.len() == want && some[0].contains_key("verdict"));
}
