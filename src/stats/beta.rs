//! The continued fraction of the incomplete beta function (DiDonato and Morris, 1992). It has no
//! cancellation when `a` or `b` is huge.

use wide::f64x2;

/// `x^a·y^b / (B(a, b)·I_x(a, b))` with `y = 1 − x`.
#[derive(Clone, Copy)]
pub struct Fraction {
    pub a: f64,
    pub b: f64,
    pub x: f64,
    pub y: f64,
}

impl Fraction {
    pub fn value(self) -> f64 {
        converge([Pair::new(self, self)])[0][0]
    }
}

/// Each step waits for a division, so four fractions take little longer than one.
pub fn four_values([a, b, c, d]: [Fraction; 4]) -> [f64; 4] {
    let [[a, b], [c, d]] = converge([Pair::new(a, b), Pair::new(c, d)]);
    [a, b, c, d]
}

#[inline(always)]
fn converge<const N: usize>(mut pairs: [Pair; N]) -> [[f64; 2]; N] {
    for m in (1..1_000_000).map(f64::from) {
        let mut is_done = true;
        for pair in &mut pairs {
            pair.step(f64x2::splat(m));
            is_done &= pair.is_done.all();
        }
        if is_done {
            break;
        }
    }
    pairs.map(|pair| pair.value.to_array())
}

/// Two fractions on their way, one in each lane.
struct Pair {
    a: f64x2,
    b: f64x2,
    x: f64x2,
    y: f64x2,
    lambda: f64x2,
    /// It stays once it `is_done`, so that it does not depend on the other lanes.
    value: f64x2,
    is_done: f64x2,
    /// The convergent before `value`, scaled so that the latest denominator is 1.
    top: f64x2,
    bottom: f64x2,
    /// `1 / (a + 2m − 1)`
    before: f64x2,
}

impl Pair {
    #[inline(always)]
    fn new(first: Fraction, second: Fraction) -> Self {
        let both = |first, second| f64x2::from_array([first, second]);
        let (a, b) = (both(first.a, second.a), both(first.b, second.b));
        let (x, y) = (both(first.x, second.x), both(first.y, second.y));
        let lambda = a * y - b * x + 1.0;
        let (value, before) = (a * lambda / (a + 1.0), 1.0 / (a + 1.0));
        let (is_done, top, bottom) = (f64x2::ZERO, f64x2::ONE, f64x2::ZERO);
        Self { a, b, x, y, lambda, value, is_done, top, bottom, before }
    }

    #[inline(always)]
    fn step(&mut self, m: f64x2) {
        let Self { a, b, x, y, lambda, value: last, is_done, top, bottom, before } = *self;
        let after = 1.0 / (a + 2.0 * m + 1.0);
        let shared = m * (b - m) * x * before;
        let numerator = (a + m - 1.0) * (a + b + m - 1.0) * x * before * shared;
        let denominator = m + shared + (a + m) * (lambda + m * (1.0 + y)) * after;
        let scale = 1.0 / (denominator + numerator * bottom);
        let value = (denominator * last + numerator * top) * scale;
        self.value = is_done.select(last, value);
        self.is_done |= (value - last).abs().simd_lt(1e-13 * value);
        (self.top, self.bottom, self.before) = (last * scale, scale, after);
    }
}
