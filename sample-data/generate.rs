//! Makes the simulated samples: `cargo run --example generate`. Every place and number is invented.

use std::fmt::Write;

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rand_distr::{Binomial, Distribution, Gamma, Poisson};

const SEED: u64 = 20_180_101;
const COLUMNS: usize = 10;
const ROWS: usize = 6;

/// The first and second halves of the names, with their readings.
#[rustfmt::skip]
const HEADS: [(&str, &str); 12] = [
    ("星", "ほし"), ("霧", "きり"), ("鈴", "すず"), ("雲", "くも"), ("笛", "ふえ"), ("虹", "にじ"),
    ("蛍", "ほたる"), ("琴", "こと"), ("絹", "きぬ"), ("凪", "なぎ"), ("梢", "こずえ"), ("鏡", "かがみ"),
];
const TAILS: [(&str, &str); 5] = [
    ("見野", "みの"),
    ("ヶ瀬", "がせ"),
    ("見原", "みはら"),
    ("乃里", "のさと"),
    ("乃沢", "のさわ"),
];

/// Each prefecture with its three areas, from north to south.
const PREFECTURES: [(&str, [&str; 3]); 2] =
    [("西架県", ["北浦", "中原", "南嶺"]), ("東空県", ["北岬", "湖畔", "南渓"])];
const PERIODS: [&str; 6] =
    ["1993-1997", "1998-2002", "2003-2007", "2008-2012", "2013-2017", "2018-2022"];
const SEXES: [&str; 2] = ["male", "female"];

/// Name, share of all deaths, and the major cause that a minor one is part of.
const CAUSES: [(&str, f64, Option<usize>); 10] = [
    ("悪性新生物", 0.28, None),
    ("心疾患", 0.15, None),
    ("脳血管疾患", 0.09, None),
    ("肺炎", 0.07, None),
    ("不慮の事故", 0.03, None),
    ("自殺", 0.02, None),
    ("胃がん", 0.04, Some(0)),
    ("肺がん", 0.055, Some(0)),
    ("急性心筋梗塞", 0.03, Some(1)),
    ("脳梗塞", 0.05, Some(2)),
];

/// Unit, its population, the cause (`None` for all), the true relative risk, and the first period.
const OUTLIERS: [(usize, f64, Option<usize>, f64, usize); 4] = [
    (13, 2_400.0, None, 1.55, 0),
    (47, 3_100.0, None, 1.45, 4),
    (31, 2_800.0, None, 0.62, 0),
    (26, 3_600.0, Some(5), 4.5, 3),
];

/// Hamlets of ordinary risk. Their last period is drawn again until its SMR is in this range.
const FALSE_ALARMS: [(usize, f64, (f64, f64)); 3] =
    [(52, 130.0, (1.5, 1.7)), (8, 190.0, (1.4, 1.55)), (44, 160.0, (0.5, 0.62))];

/// Deaths on top of the ordinary ones, in one period: the units, the cause (`None` for all), the
/// relative risk, and the period. A spike in one town, and a cluster of adjoining villages.
const EXCESSES: [(&[usize], Option<usize>, f64, usize); 2] =
    [(&[7], None, 1.7, 3), (&[15, 16, 17, 18, 25, 28, 29], Some(6), 1.9, 5)];

/// A unit, and how much its risk of all causes gains in each period.
const SLOW_RISE: (usize, f64) = (9, 0.08);

/// A unit whose register holds many who live elsewhere, and the share that a census finds.
const OVERCOUNTED: (usize, f64) = (31, 0.66);

struct Town {
    /// Code, name, reading, prefecture and area, as CSV.
    key: String,
    code: String,
    population: f64,
    /// The true relative risk of its area and itself.
    risk: f64,
}

/// Each file's name and content.
pub fn files() -> [(&'static str, String); 4] {
    let mut rng = ChaCha8Rng::seed_from_u64(SEED);
    let towns = towns(&mut rng);
    let demo = mortality(&towns, &mut rng);
    [
        ("census-simulated.csv", census(&towns, &demo)),
        ("demo-simulated.csv", demo),
        ("demo-simulated.geojson", boundaries(&towns, &mut rng)),
        ("fertility-simulated.csv", fertility(&towns, &mut rng)),
    ]
}

/// A factor with mean 1.
fn factor(sd: f64, rng: &mut ChaCha8Rng) -> f64 {
    Gamma::new(sd.powi(-2), sd * sd).expect("a positive SD").sample(rng)
}

fn poisson(mean: f64, rng: &mut ChaCha8Rng) -> f64 {
    Poisson::new(mean).expect("a positive mean").sample(rng)
}

fn towns(rng: &mut ChaCha8Rng) -> Vec<Town> {
    const AREA_RISKS: [[f64; 3]; 2] = [[1.04, 0.98, 1.0], [0.97, 1.0, 1.03]];
    let mut numbers = [0; 2];
    let town = |at: usize| {
        let (prefecture, area) = (at % COLUMNS / 5, at / COLUMNS / 2);
        let planted = OUTLIERS
            .iter()
            .map(|entry| (entry.0, entry.1))
            .chain(FALSE_ALARMS.iter().map(|entry| (entry.0, entry.1)));
        let usual = if at % 10 == 2 && at / 10 == 2 {
            340_000.0
        } else {
            600.0 * 150_f64.powf(rng.random::<f64>())
        };
        let population =
            planted.into_iter().find(|entry| entry.0 == at).map_or(usual, |entry| entry.1);
        let (kind, kind_kana) = if population >= 30_000.0 {
            ("市", "し")
        } else if population >= 5_000.0 {
            ("町", "まち")
        } else {
            ("村", "むら")
        };
        let (head, tail) = (HEADS[at % HEADS.len()], TAILS[at % TAILS.len()]);
        numbers[prefecture] += 1;
        let code = format!("{}{:02}", ["W", "E"][prefecture], numbers[prefecture]);
        let (name, areas) = PREFECTURES[prefecture];
        let key = format!(
            "{code},{}{}{kind},{}{}{kind_kana},{name},{}",
            head.0, tail.0, head.1, tail.1, areas[area]
        );
        let is_false_alarm = FALSE_ALARMS.iter().any(|entry| entry.0 == at);
        Town {
            key,
            code,
            population,
            risk: if is_false_alarm {
                1.0
            } else {
                AREA_RISKS[prefecture][area] * factor(0.035, rng)
            },
        }
    };
    (0..COLUMNS * ROWS).map(town).collect()
}

/// The western prefecture first.
fn in_code_order(towns: &[Town]) -> Vec<(usize, &Town)> {
    let mut sorted: Vec<_> = towns.iter().enumerate().collect();
    sorted.sort_by_key(|(_, town)| (town.code.starts_with('E'), &town.code));
    sorted
}

/// The deaths of one sex: all causes, then each of `CAUSES`. Parts add up to their wholes.
fn deaths(at: usize, town: &Town, period: usize, expected: f64, rng: &mut ChaCha8Rng) -> Vec<f64> {
    let risk = |cause: Option<usize>| {
        let planted = OUTLIERS.iter().filter(|entry| {
            entry.0 == at && period >= entry.4 && (entry.2.is_none() || entry.2 == cause)
        });
        town.risk * planted.map(|entry| entry.3).product::<f64>()
    };
    let parts =
        |major: usize| (0..CAUSES.len()).filter(move |&cause| CAUSES[cause].2 == Some(major));
    let own_share =
        |cause: usize| CAUSES[cause].1 - parts(cause).map(|part| CAUSES[part].1).sum::<f64>();
    let own: Vec<f64> = (0..CAUSES.len())
        .map(|cause| {
            poisson(expected * own_share(cause) * risk(Some(cause)) * factor(0.05, rng), rng)
        })
        .collect();
    let other =
        poisson(expected * (1.0 - (0..CAUSES.len()).map(own_share).sum::<f64>()) * risk(None), rng);
    let with_parts =
        (0..CAUSES.len()).map(|cause| own[cause] + parts(cause).map(|part| own[part]).sum::<f64>());
    [other + own.iter().sum::<f64>()].into_iter().chain(with_parts).collect()
}

/// To counts as [`deaths`] gives them.
fn add_excess(
    counts: &mut [f64],
    (at, town): (usize, &Town),
    period: usize,
    expected: f64,
    rng: &mut ChaCha8Rng,
) {
    for &(_, cause, risk, _) in
        EXCESSES.iter().filter(|entry| entry.0.contains(&at) && entry.3 == period)
    {
        let more = deaths(at, town, period, expected * (risk - 1.0), rng);
        match cause {
            None => counts.iter_mut().zip(more).for_each(|(count, more)| *count += more),
            Some(cause) => {
                let wholes = [Some(0), Some(cause + 1), CAUSES[cause].2.map(|major| major + 1)];
                wholes.into_iter().flatten().for_each(|whole| counts[whole] += more[cause + 1]);
            }
        }
    }
}

fn mortality(towns: &[Town], rng: &mut ChaCha8Rng) -> String {
    let mut csv =
        "code,name,kana,prefecture,area,period,sex,cause,cause_group,deaths,expected\n".to_owned();
    // A stream of their own lets the excesses be tuned without redrawing the rest.
    let [mut excess_rng, mut rise_rng] = [SEED + 1, SEED + 2].map(ChaCha8Rng::seed_from_u64);
    for (at, town) in in_code_order(towns) {
        // Small places are older, and everywhere ages.
        let rate = 0.03 * town.population.powf(-0.1);
        for (period, label) in PERIODS.iter().enumerate() {
            let expected = [0.52, 0.48]
                .map(|share| 5.0 * town.population * rate * share * (0.75 + 0.06 * period as f64));
            let alarm =
                FALSE_ALARMS.iter().find(|entry| entry.0 == at && period + 1 == PERIODS.len());
            let mut counts = loop {
                let counts = expected.map(|expected| deaths(at, town, period, expected, rng));
                let ratio = (counts[0][0] + counts[1][0]) / (expected[0] + expected[1]);
                if alarm.is_none_or(|&(.., (low, high))| (low..=high).contains(&ratio)) {
                    break counts;
                }
            };
            for (counts, expected) in counts.iter_mut().zip(expected) {
                add_excess(counts, (at, town), period, expected, &mut excess_rng);
                if at == SLOW_RISE.0 && period > 0 {
                    let more = deaths(
                        at,
                        town,
                        period,
                        expected * SLOW_RISE.1 * period as f64,
                        &mut rise_rng,
                    );
                    counts.iter_mut().zip(more).for_each(|(count, more)| *count += more);
                }
            }
            let causes = CAUSES.iter().map(|&(name, share, major)| {
                (name, if major.is_some() { "小分類" } else { "中分類" }, share)
            });
            for (cause, (name, group, share)) in
                [("全死因", "", 1.0)].into_iter().chain(causes).enumerate()
            {
                for (sex, label_of_sex) in SEXES.iter().enumerate() {
                    // The west withholds as the ministry does. The east has the planted causes.
                    let is_withheld =
                        town.code.starts_with('W') && cause > 0 && counts[sex][cause] < 5.0;
                    let _ = writeln!(
                        csv,
                        "{},{label},{label_of_sex},{name},{group},{},{:.3}",
                        town.key,
                        if is_withheld { "<5".to_owned() } else { counts[sex][cause].to_string() },
                        expected[sex] * share
                    );
                }
            }
        }
    }
    csv
}

/// The last period of `demo` by a second population, which differs more in small places.
fn census(towns: &[Town], demo: &str) -> String {
    let mut csv = "code,period,sex,cause,deaths,expected\n".to_owned();
    let rng = &mut ChaCha8Rng::seed_from_u64(SEED + 3);
    for (at, town) in in_code_order(towns) {
        let usual = factor(0.1 * town.population.powf(-0.2), rng);
        let share = if at == OVERCOUNTED.0 { OVERCOUNTED.1 } else { usual };
        for line in demo.lines() {
            if let [code, .., period, sex, cause, _, deaths, expected] =
                Vec::from_iter(line.split(','))[..]
                && (code, period) == (&town.code, PERIODS[PERIODS.len() - 1])
            {
                let expected = share * expected.parse::<f64>().expect("a number");
                let _ = writeln!(csv, "{code},{period},{sex},{cause},{deaths},{expected:.3}");
            }
        }
    }
    csv
}

fn fertility(towns: &[Town], rng: &mut ChaCha8Rng) -> String {
    const RATES: [f64; 7] = [0.004, 0.03, 0.085, 0.1, 0.055, 0.011, 0.0004];
    let mut csv = "code,name,kana,prefecture,area,period,age,births,person_years\n".to_owned();
    for (_, town) in in_code_order(towns).into_iter().take(30) {
        let level = factor(0.08, rng);
        for (period, label) in PERIODS[3..].iter().enumerate() {
            for (band, rate) in RATES.iter().enumerate() {
                let women = (5.0
                    * town.population
                    * 0.022
                    * (1.0 + 0.06 * band as f64)
                    * factor(0.08, rng))
                .round();
                let births =
                    Binomial::new(women as u64, rate * level * (1.04 - 0.04 * period as f64))
                        .expect("a rate below 1")
                        .sample(rng);
                let _ = writeln!(
                    csv,
                    "{},{label},{}-{},{births},{women}",
                    town.key,
                    15 + 5 * band,
                    19 + 5 * band
                );
            }
        }
    }
    csv
}

/// A jittered grid, bent into the shape of an island. The last unit lies far out at sea.
fn boundaries(towns: &[Town], rng: &mut ChaCha8Rng) -> String {
    let corner = |(x, y): (usize, usize)| {
        let (u, v) = (x as f64 / COLUMNS as f64 - 1.0, y as f64 / ROWS as f64 - 1.0);
        let mut jitter = || 0.07 * (rng.random::<f64>() - 0.5);
        let (east, south) = (
            u * (1.0 - 0.3 * v * v).sqrt() + jitter(),
            v * (1.0 - 0.35 * u * u).sqrt() + 2.0 * jitter(),
        );
        [
            150.0 + 0.5 * east - 0.06 * south,
            35.0 - 0.33 * south + 0.1 * east + 0.04 * (4.0 * east).sin(),
        ]
    };
    let corners: Vec<[f64; 2]> =
        (0..=2 * ROWS).flat_map(|y| (0..=2 * COLUMNS).map(move |x| (x, y))).map(corner).collect();
    let feature = |(at, town): (usize, &Town)| {
        let (x, y) = (2 * (at % COLUMNS), 2 * (at / COLUMNS));
        let shift = if at + 1 == towns.len() { 2.5 } else { 0.0 };
        let point = |(right, down): (usize, usize)| {
            let [east, north] = corners[(y + down) * (2 * COLUMNS + 1) + x + right];
            format!("[{:.4},{:.4}]", east + shift, north - shift)
        };
        let ring = [(0, 0), (0, 1), (0, 2), (1, 2), (2, 2), (2, 1), (2, 0), (1, 0), (0, 0)]
            .map(point)
            .join(",");
        format!(
            r#"{{"type":"Feature","properties":{{"code":"{}"}},"geometry":{{"type":"Polygon","coordinates":[[{ring}]]}}}}"#,
            town.code
        )
    };
    let features: Vec<String> = in_code_order(towns).into_iter().map(feature).collect();
    format!(
        "{{\"type\":\"FeatureCollection\",\"name\":\"simulated\",\"features\":[\n{}\n]}}\n",
        features.join(",\n")
    )
}

fn main() -> std::io::Result<()> {
    let folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("sample-data");
    files().into_iter().try_for_each(|(name, content)| std::fs::write(folder.join(name), content))
}

#[test]
fn the_samples_are_what_the_generator_makes() {
    for (name, content) in files() {
        let stored =
            std::fs::read_to_string(format!("{}/sample-data/{name}", env!("CARGO_MANIFEST_DIR")))
                .expect("a sample");
        assert!(stored == content, "{name} differs: run `cargo run --example generate`");
    }
}
