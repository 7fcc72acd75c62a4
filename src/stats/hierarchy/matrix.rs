//! Small dense matrices, with a row for each period.
//!
//! Rows are padded to whole [`Lanes`], so that every loop has a fixed width and stays in
//! registers. At these sizes a general library spends its time on packing and allocation.

pub const LANES: usize = 8;
pub type Lanes = [f64; LANES];

/// `sum += factor · term`
#[inline(always)]
pub fn add_lanes(sum: &mut Lanes, factor: f64, term: &Lanes) {
    // Spelt out, since a loop makes an unoptimised build several times slower.
    let ([a, b, c, d, e, f, g, h], [i, j, k, l, m, n, o, p]) = (*sum, *term);
    let x = factor;
    *sum = [a + x * i, b + x * j, c + x * k, d + x * l, e + x * m, f + x * n, g + x * o, h + x * p];
}

/// `factor · term`
#[inline(always)]
pub fn scaled(x: f64, &[a, b, c, d, e, f, g, h]: &Lanes) -> Lanes {
    [x * a, x * b, x * c, x * d, x * e, x * f, x * g, x * h]
}

pub fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// `sum += factor · term`
pub fn add(sum: &mut [f64], factor: f64, term: &[f64]) {
    sum.iter_mut().zip(term).for_each(|(sum, term)| *sum += factor * term);
}

/// The padding is always 0.
#[derive(Clone)]
pub struct Matrix {
    pub rows: usize,
    /// The lanes of one row.
    pub blocks: usize,
    pub cells: Vec<Lanes>,
}

impl Matrix {
    pub fn zeros(rows: usize, columns: usize) -> Self {
        let blocks = columns.div_ceil(LANES);
        Self { rows, blocks, cells: vec![[0.0; LANES]; rows * blocks] }
    }

    pub fn from_fn(side: usize, cell: impl Fn(usize, usize) -> f64) -> Self {
        let mut matrix = Self::zeros(side, side);
        for i in 0..side {
            (0..side).for_each(|j| matrix.row_mut(i)[j] = cell(i, j));
        }
        matrix
    }

    pub fn identity(side: usize) -> Self {
        Self::from_fn(side, |i, j| f64::from(i == j))
    }

    #[inline(always)]
    pub fn row(&self, i: usize) -> &[f64] {
        self.cells[i * self.blocks..][..self.blocks].as_flattened()
    }

    #[inline(always)]
    pub fn row_mut(&mut self, i: usize) -> &mut [f64] {
        self.cells[i * self.blocks..][..self.blocks].as_flattened_mut()
    }

    #[inline(always)]
    pub fn at(&self, i: usize, j: usize) -> f64 {
        self.cells[i * self.blocks + j / LANES][j % LANES]
    }

    /// `self += factor · other`
    pub fn add(&mut self, factor: f64, other: &Self) {
        self.cells
            .iter_mut()
            .zip(&other.cells)
            .for_each(|(sum, term)| add_lanes(sum, factor, term));
    }

    /// `self += factor · a·bᵀ`
    pub fn add_outer(&mut self, factor: f64, a: &[f64], b: &[f64]) {
        for (block, part) in b.chunks(LANES).enumerate().take(self.blocks) {
            let mut term = [0.0; LANES];
            term[..part.len()].copy_from_slice(part);
            for (i, a) in a.iter().enumerate().take(self.rows) {
                add_lanes(&mut self.cells[i * self.blocks + block], factor * a, &term);
            }
        }
    }

    /// The sum of the products of like cells.
    pub fn inner(&self, other: &Self) -> f64 {
        dot(self.cells.as_flattened(), other.cells.as_flattened())
    }

    /// One block of [`Self::combine`].
    #[inline(always)]
    pub fn combine_block(&self, weights: &[f64], block: usize) -> Lanes {
        let mut sum = [0.0; LANES];
        for (row, &weight) in weights.iter().enumerate().take(self.rows) {
            add_lanes(&mut sum, weight, &self.cells[row * self.blocks + block]);
        }
        sum
    }

    /// The sum of the rows, each times its weight; of a symmetric matrix, the product. It ends in
    /// the padding.
    pub fn combine(&self, weights: &[f64]) -> Vec<f64> {
        Vec::from_iter((0..self.blocks).map(|block| self.combine_block(weights, block)))
            .into_flattened()
    }

    pub fn times(&self, other: &Self) -> Self {
        let mut product = Self::zeros(self.rows, LANES * other.blocks);
        // Two rows at a time share their loads, and fill the registers.
        for first in (0..self.rows).step_by(2) {
            let second = (first + 1).min(self.rows - 1);
            let weights = self.row(first).iter().zip(self.row(second));
            for block in 0..other.blocks {
                let (mut upper, mut lower) = ([0.0; LANES], [0.0; LANES]);
                for ((&a, &b), term) in
                    weights.clone().zip(other.cells[block..].iter().step_by(other.blocks))
                {
                    add_lanes(&mut upper, a, term);
                    add_lanes(&mut lower, b, term);
                }
                product.cells[first * other.blocks + block] = upper;
                product.cells[second * other.blocks + block] = lower;
            }
        }
        product
    }

    /// `self += factor · aᵀ·b`, where both are one block wide.
    pub fn add_cross(&mut self, factor: f64, a: &Self, b: &Self) {
        for (k, sum) in self.cells.iter_mut().enumerate() {
            for (a, b) in a.cells.iter().zip(&b.cells) {
                add_lanes(sum, factor * a[k], b);
            }
        }
    }

    /// Of a square matrix.
    pub fn transposed(&self) -> Self {
        Self::from_fn(self.rows, |i, j| self.at(j, i))
    }

    /// Of a positive definite matrix, by Gauss–Jordan elimination. A direction that rounding has
    /// left without precision gets a vast variance.
    pub fn inverse(mut self) -> Self {
        const LEAST_PIVOT: f64 = 1e-9;
        let mut pivot_row = vec![[0.0; LANES]; self.blocks];
        for at in 0..self.rows {
            let (block, lane) = (at / LANES, at % LANES);
            let scale = self.at(at, at).max(LEAST_PIVOT).recip();
            self.row_mut(at)[at] = 1.0;
            for (copy, own) in pivot_row.iter_mut().zip(&self.cells[at * self.blocks..]) {
                *copy = scaled(scale, own);
            }
            for row in self.cells.chunks_exact_mut(self.blocks) {
                let factor = row[block][lane];
                row.iter_mut()
                    .zip(&pivot_row)
                    .for_each(|(own, pivot)| add_lanes(own, -factor, pivot));
                row[block][lane] = -factor * scale;
            }
            self.row_mut(at).copy_from_slice(pivot_row.as_flattened());
        }
        self
    }
}
