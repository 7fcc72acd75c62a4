//! Adjusting for the number of comparisons.

/// Benjamini–Hochberg q-values, in the order of `p_values`.
pub fn q_values(p_values: &[f64]) -> Vec<f64> {
    // The bits of a float that is not negative sort as the float does.
    let mut order: Vec<(u64, usize)> =
        p_values.iter().map(|p| p.abs().to_bits()).zip(0..).collect();
    order.sort_unstable_by_key(|&(bits, _)| bits);
    let mut q_values = vec![0.0; order.len()];
    let mut least = 1.0_f64;
    for (rank, &(_, index)) in order.iter().enumerate().rev() {
        least = least.min(p_values[index] * order.len() as f64 / (rank + 1) as f64);
        q_values[index] = least;
    }
    q_values
}
