//! Describing and comparing sets of estimates (Saeki on Nara).

use statrs::distribution::{ContinuousCDF, FisherSnedecor};
use statrs::statistics::Statistics;

#[derive(Clone, Copy, Debug)]
pub struct FTest {
    pub statistic: f64,
    pub p_value: f64,
}

/// One-way analysis of variance. `None` when the groups are too small or do not vary.
pub fn anova(groups: &[&[f64]]) -> Option<FTest> {
    let count: usize = groups.iter().map(|group| group.len()).sum();
    if groups.len() < 2 || count <= groups.len() || groups.iter().any(|group| group.is_empty()) {
        return None;
    }
    let grand = groups.iter().copied().flatten().mean();
    let (mut between, mut within) = (0.0, 0.0);
    for &group in groups {
        let mean = group.mean();
        between += group.len() as f64 * (mean - grand).powi(2);
        within += group.iter().map(|value| (value - mean).powi(2)).sum::<f64>();
    }
    if within <= 1e-20 * between.max(grand * grand) {
        return None;
    }
    let freedom = ((groups.len() - 1) as f64, (count - groups.len()) as f64);
    let statistic = (between / freedom.0) / (within / freedom.1);
    let p_value = FisherSnedecor::new(freedom.0, freedom.1).ok()?.sf(statistic);
    Some(FTest { statistic, p_value })
}

/// Levene's test of equal spread, centred on the mean.
pub fn levene(first: &[f64], second: &[f64]) -> Option<FTest> {
    let distances = |group: &[f64]| -> Vec<f64> {
        let mean = group.mean();
        group.iter().map(|value| (value - mean).abs()).collect()
    };
    anova(&[&distances(first), &distances(second)])
}

/// Minimum, quartiles and maximum, interpolated as R's `quantile` does.
pub fn five_numbers(values: &[f64]) -> Option<[f64; 5]> {
    let last = values.len().checked_sub(1)?;
    let mut sorted = values.to_vec();
    sorted.sort_by(f64::total_cmp);
    Some([0.0, 0.25, 0.5, 0.75, 1.0].map(|share| {
        let at = share * last as f64;
        let (below, above) = (sorted[at.floor() as usize], sorted[at.ceil() as usize]);
        below + at.fract() * (above - below)
    }))
}

/// Hirako's class breaks: the mean ± 0.5 and 1.5 standard deviations.
pub fn sd_breaks(values: &[f64]) -> Option<[f64; 4]> {
    let (mean, sd) = (values.mean(), values.std_dev());
    (sd > 1e-9 * mean.abs()).then(|| [-1.5, -0.5, 0.5, 1.5].map(|steps| mean + steps * sd))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::stats::assert_close;

    #[test]
    fn anova_matches_a_table_worked_on_paper() {
        // Between 24 on 2 degrees of freedom, within 6 on 6; p = (1 + 2F/6)^-3.
        let test = anova(&[&[1.0, 2.0, 3.0], &[3.0, 4.0, 5.0], &[5.0, 6.0, 7.0]]).unwrap();
        assert_close(test.statistic, 12.0, 1e-12);
        assert_close(test.p_value, 0.008, 1e-9);
    }

    #[test]
    fn constant_groups_give_no_test_and_no_breaks() {
        assert!(anova(&[&[1.0, 1.0], &[2.0, 2.0]]).is_none());
        assert!(levene(&[1.0], &[]).is_none());
        assert!(sd_breaks(&[3.0, 3.0]).is_none());
    }

    #[test]
    fn quartiles_and_breaks_follow_their_definitions() {
        assert_eq!(five_numbers(&[4.0, 1.0, 3.0, 2.0]), Some([1.0, 1.75, 2.5, 3.25, 4.0]));
        assert_eq!(sd_breaks(&[90.0, 100.0, 110.0]), Some([85.0, 95.0, 105.0, 115.0]));
    }
}
