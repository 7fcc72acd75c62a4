//! Real deaths: what the model finds, and how well it predicts.

use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

use super::risks::only_period;
use super::split::{Score, Split};
use crate::support::{Row, export, number, read_rows, shared};

const TABLE: &str = "data/japan-1998-2022.csv";
/// Coastal towns that the tsunami of 2011 struck.
const STRUCK: &str = "宮古市 山田町 大槌町 釜石市 大船渡市 陸前高田市 気仙沼市 南三陸町 女川町 \
    石巻市 東松島市 名取市 山元町 相馬市 南相馬市";

/// The extended export of the rows whose codes begin with `prefix`.
fn extended(prefix: &str) -> Vec<Row> {
    let table = std::fs::read_to_string(shared(TABLE)).unwrap();
    let lines = table.split_inclusive('\n');
    let kept = lines.filter(|line| line.starts_with("code") || line.starts_with(prefix));
    export(kept.collect::<String>(), "--extended").rows()
}

/// In time order, from 1998-2002 to 2018-2022.
fn findings<'a>(rows: &'a [Row], name: &str) -> Vec<&'a str> {
    rows.iter().filter(|row| row["name"] == name).map(|row| &*row["finding"]).collect()
}

#[test]
#[ignore = "needs ../shared"]
fn tsunami_is_a_spike_in_its_own_period_only() {
    let rows = extended("");
    let mut spikes = 0;
    for town in STRUCK.split(' ') {
        let mut findings = findings(&rows, town);
        spikes += usize::from(findings.remove(2) == "spike");
        assert!(!findings.contains(&"spike") && !findings.contains(&"dip"), "{town}");
    }
    assert!(spikes >= 14, "{spikes}");
}

#[test]
#[ignore = "needs ../shared"]
fn tsunami_is_found_in_one_prefecture_although_it_struck_most_of_an_area() {
    let rows = extended("04");
    for town in ["気仙沼市", "南三陸町", "女川町", "石巻市", "東松島市"] {
        assert_eq!(findings(&rows, town)[2], "spike", "{town}");
    }
    assert_eq!(findings(&rows, "登米市")[2], "", "inland, in the same area");
}

#[test]
#[ignore = "needs ../shared"]
fn faults_and_lasting_outliers_are_found_and_little_else() {
    let rows = extended("");
    for town in ["美深町", "大刀洗町"] {
        assert_eq!(findings(&rows, town)[0], "spike", "{town}");
    }
    let later = rows.iter().filter(|row| row["name"] == "美深町").skip(1);
    assert_eq!(later.filter(|row| number(row, "hbsmr") < 95.0).count(), 4);
    let lasting = [
        ("奥多摩町", "above"),
        ("日の出町", "above"),
        ("檜枝岐村", "below"),
        ("野迫川村", ""),
        ("西目屋村", ""),
    ];
    for (town, finding) in lasting {
        assert_eq!(findings(&rows, town), [finding; 5], "{town}");
    }
    let found =
        rows.iter().filter(|row| row["period"] == "2018-2022" && !row["finding"].is_empty());
    assert!(found.count() <= 60);
}

#[test]
#[ignore = "needs ../shared"]
fn model_predicts_the_other_deaths_better_than_the_default() {
    let (rows, rng) = (read_rows(&shared(TABLE)), &mut ChaCha8Rng::seed_from_u64(2));
    for (share, target) in [(0.5, 0.87), (0.1, 0.85), (0.01, 0.56)] {
        let (mut model, mut default) = (Vec::new(), Vec::new());
        for _ in 0..5 {
            let split = Split::new(&rows, share, rng);
            let fitted = export(&split.table, "--extended --period 2018-2022").rows();
            model.push(split.score(&fitted, "hbsmr"));
            let plain = export(only_period(&split.table, &split.last), "").rows();
            default.push(split.score(&plain, "ebsmr"));
        }
        let (model, default) = (Score::mean(&model), Score::mean(&default));
        let errors = (model.error(), default.error());
        assert!(errors.0 <= target * errors.1, "{share}: {errors:?}");
        assert!((0.925..=0.97).contains(&model.coverage), "{share}: {}", model.coverage);
    }
}

#[test]
#[ignore = "needs ../shared"]
fn few_places_have_a_trend_and_slopes_that_are_planted_are_found() {
    let rows = extended("");
    let of = |code: &str| {
        let own = rows.iter().filter(|row| row["code"] == code);
        Vec::from_iter(own.map(|row| format!("{} {}", row["finding"], row["trend"])))
    };
    assert_eq!(of("27122"), ["above rising"; 5]);
    assert!(of("01403").iter().all(|both| both == "above falling" || both == " falling"));
    assert!(rows.iter().filter(|row| !row["trend"].is_empty()).count() <= 5 * 30);

    let is_town = |row: &&Row| row["name"].ends_with('町') && row["period"] == "2018-2022";
    let towns =
        Vec::from_iter(rows.iter().filter(is_town).step_by(37).take(20).map(|row| &row["code"]));
    let line = |row: &Row| {
        let way = towns
            .iter()
            .position(|&code| *code == row["code"])
            .map_or(0.0, |at| [0.025, -0.025][at % 2]);
        let years = row["period"][..4].parse::<f64>().unwrap() - 2008.0;
        let labels =
            ["code", "prefecture", "area", "period", "expected"].map(|it| &*row[it]).join(",");
        format!("{labels},{}\n", (number(row, "deaths") * (1.0 + way * years)).round())
    };
    let table = format!(
        "code,prefecture,area,period,expected,deaths\n{}",
        String::from_iter(rows.iter().map(line))
    );
    let planted = export(table, "--extended").rows();
    let count = |has: fn(&Row) -> bool| {
        towns
            .iter()
            .filter(|&&code| planted.iter().any(|row| row["code"] == *code && has(row)))
            .count()
    };
    assert!(count(|row| !row["trend"].is_empty()) >= 17);
    assert!(count(|row| matches!(&*row["finding"], "spike" | "dip")) <= 2);
}

fn annual() -> String {
    super::unpacked(&shared("data/japan-annual.csv.gz"))
}

#[test]
#[ignore = "needs ../shared"]
fn by_single_years_villages_move_smoothly_and_faults_are_found() {
    let rows = export(annual(), "--extended").rows();
    for fault in ["小牧市 2005", "横浜市旭区 2006", "金沢市 2008", "神戸市中央区 2012"]
    {
        let row = rows.iter().find(|row| format!("{} {}", row["name"], row["period"]) == fault);
        assert!(matches!(&*row.unwrap()["finding"], "spike" | "dip"), "{fault}");
    }
    let is_small = |[a, b]: &&[Row; 2]| a["code"] == b["code"] && number(b, "expected") < 60.0;
    for year in 1998..=2021 {
        let pairs =
            rows.array_windows().filter(is_small).filter(|[_, b]| b["period"] == year.to_string());
        let steps =
            Vec::from_iter(pairs.map(|[a, b]| (number(a, "hbsmr") - number(b, "hbsmr")).abs()));
        assert!(steps.iter().sum::<f64>() / steps.len() as f64 <= 1.5, "{year}");
    }
}

#[test]
#[ignore = "needs ../shared"]
fn by_single_years_the_model_has_under_two_thirds_of_the_defaults_error() {
    let split =
        Split::new(&crate::support::parse(&annual()), 0.5, &mut ChaCha8Rng::seed_from_u64(7));
    let mut rows = export(&split.table, "--extended").rows();
    // The few hamlets that expect under 5 deaths a year move one split's ratio by 0.04 either way.
    rows.retain(|row| number(row, "expected") >= 2.5);
    let [model, default] = ["hbsmr", "ebsmr"].map(|column| split.score(&rows, column).error());
    assert!(model <= 0.64 * default, "{model} {default}");
}
