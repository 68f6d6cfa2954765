//! The few statistics of a report, and how its figures are written.

pub fn mean(values: &[f64]) -> Option<f64> {
    (!values.is_empty()).then(|| values.iter().sum::<f64>() / values.len() as f64)
}

pub fn median(values: &[f64]) -> Option<f64> {
    let mut sorted = values.to_vec();
    sorted.sort_by(f64::total_cmp);
    let lower = sorted.get(sorted.len().checked_sub(1)? / 2)?;
    Some((lower + sorted[sorted.len() / 2]) / 2.0)
}

/// The exact two-sided sign test: the chance of a split at least this uneven if each problem that
/// only one side solves were a coin toss.
pub fn sign_test(lost: usize, gained: usize) -> f64 {
    let tosses = (lost + gained) as f64;
    // In logarithms, because 2^-tosses underflows at the size of the paper's portfolio.
    let mut log_term = -tosses * std::f64::consts::LN_2;
    let mut tail = 0.0;
    for heads in 0..=lost.min(gained) {
        tail += log_term.exp();
        log_term += ((tosses - heads as f64) / (heads as f64 + 1.0)).ln();
    }
    (2.0 * tail).min(1.0)
}

pub fn percent(part: f64, whole: f64) -> String {
    match whole > 0.0 {
        // Adding zero takes the sign off a negative zero.
        true => format!("{:.2}%", (10_000.0 * part / whole).round() / 100.0 + 0.0),
        false => "-".to_owned(),
    }
}

pub fn seconds(value: Option<f64>) -> String {
    match value {
        Some(value) if value < 0.1 => format!("{value:.6}"),
        Some(value) => format!("{value:.3}"),
        None => "-".to_owned(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_sign_test_is_the_two_sided_binomial_tail() {
        let cases = [
            (0, 0, 1.0),
            (3, 3, 1.0),
            (0, 5, 2.0 / 32.0),
            (9, 1, 22.0 / 1024.0),
            (1000, 1100, 0.030720707864),
        ];
        for (lost, gained, expected) in cases {
            let p = sign_test(lost, gained);
            assert!((p - expected).abs() < 1e-9, "{lost} {gained}: {p}");
        }
    }

    #[test]
    fn a_share_that_rounds_to_zero_has_no_sign() {
        assert_eq!([percent(-1.0, 1e6), percent(-1.0, 8.0)], ["0.00%", "-12.50%"]);
    }

    #[test]
    fn the_median_of_an_even_count_is_between_the_middle_two() {
        assert_eq!(median(&[9.0, 1.0, 2.0, 4.0]), Some(3.0));
        assert_eq!(median(&[9.0, 1.0, 2.0]), Some(2.0));
        assert_eq!(median(&[]), None);
    }
}
