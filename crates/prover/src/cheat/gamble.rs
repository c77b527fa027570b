//! Betting on challenges, to escape from a false pivot.
//!
//! A false pivot leaves a debt: the amount by which the final check is off. In each round the
//! cheater bends one reply so that the debt vanishes if the next challenge repeats the last one.
//! Once it has vanished, honest replies win. Random challenges make each bet a 1/s chance;
//! predictable ones make it a certainty.

use lincert_algebra::{Extension, Vector};

use crate::factors::Factors;

/// For LDU-TREE, whose first leaf is on the left at every level.
pub(crate) struct TreeGambler {
    debt: Vec<u64>,
    guess: Vec<u64>,
}

impl TreeGambler {
    pub fn new(k: &Extension, factors: &Factors) -> Self {
        let lie = if factors.rank() > 0 { factors.lie(0) } else { 0 };
        Self { debt: k.element(lie), guess: k.element(1) }
    }

    /// Bends the first element of `t`, so that the debt is multiplied by `rho - guess`.
    pub fn bet(&self, k: &Extension, factors: &Factors, t: &mut [u64]) {
        let mut stake = k.mul(&self.debt, &self.guess);
        k.scale(&mut stake, factors.inverse(0));
        k.add(t, &stake);
    }

    /// Bends the root's `u`, which begins at index `start`, so that the right half of `w` fits A
    /// rather than the decoy if `rho` is the guess. The left half has a chance without help.
    pub fn bet_at_root(
        &self,
        k: &Extension,
        factors: &Factors,
        v: &Vector,
        start: usize,
        u: &mut Vector,
    ) {
        for &(i, excess) in
            factors.raised.iter().filter(|raised| (start..v.len()).contains(&raised.0))
        {
            let mut stake = k.mul(&v[i], &reciprocal(k, &self.guess));
            k.scale(&mut stake, excess);
            k.sub(&mut u[i - start], &stake);
        }
    }

    pub fn settle(&mut self, k: &Extension, rho: &[u64]) {
        let mut miss = rho.to_vec();
        k.sub(&mut miss, &self.guess);
        (self.debt, self.guess) = (k.mul(&self.debt, &miss), rho.to_vec());
    }
}

/// For P6, with a false last pivot. The two final checks are off by `debt` times the last entries
/// of `phi` and `psi`, and a stake on index `i` adds `stake * z_i` to the debt.
pub(crate) struct RoundGambler {
    debt: Vec<u64>,
    /// The stake on the index whose `lambda` comes next.
    stake: Vec<u64>,
    /// The stake on the index after that.
    next_stake: Vec<u64>,
    /// A bet is placed before the previous round is settled, so two in a row would spoil a win.
    resting: bool,
    /// The last entries of `phi` and `psi`.
    direction: Option<[Vec<u64>; 2]>,
}

impl RoundGambler {
    /// `None` for an honest last pivot.
    pub fn new(k: &Extension, factors: &Factors) -> Option<Self> {
        let lie = factors.lie(factors.rank().checked_sub(1)?);
        (lie != 0).then(|| Self {
            debt: k.element(0),
            stake: k.element(lie),
            next_stake: k.element(0),
            resting: true,
            direction: None,
        })
    }

    /// Bends `[xb, yb]` of the next index, whose pivot has the inverse given. `forecast` holds
    /// `z` of this index and of the next, supposing that the next two `lambda` repeat `psi`.
    pub fn bet(
        &mut self,
        k: &Extension,
        challenges: [&[u64]; 2],
        forecast: [Vec<u64>; 2],
        inverse: u64,
        replies: &mut [Vec<u64>; 2],
    ) {
        self.resting = !self.resting;
        if self.resting {
            return;
        }
        let direction = self.direction.get_or_insert_with(|| challenges.map(<[u64]>::to_vec));
        let mut owed = k.mul(&self.stake, &forecast[0]);
        k.add(&mut owed, &self.debt);
        k.negate(&mut owed);
        self.next_stake = k.mul(&owed, &reciprocal(k, &forecast[1]));
        for (reply, direction) in replies.iter_mut().zip(direction) {
            let mut bend = k.mul(&self.next_stake, direction);
            k.scale(&mut bend, inverse);
            k.add(reply, &bend);
        }
    }

    /// Takes in this index's true `z`.
    pub fn settle(&mut self, k: &Extension, z: &[u64]) {
        k.add(&mut self.debt, &k.mul(&self.stake, z));
        self.stake = std::mem::replace(&mut self.next_stake, k.element(0));
    }
}

/// `1 / a`, or 0 for 0: the product of the other conjugates of `a`, over its norm.
fn reciprocal(k: &Extension, a: &[u64]) -> Vec<u64> {
    let (mut conjugate, mut others) = (a.to_vec(), k.element(1));
    for _ in 1..k.degree() {
        conjugate = k.pow(&conjugate, k.base().modulus());
        others = k.mul(&others, &conjugate);
    }
    let norm = k.mul(&others, a)[0];
    k.scale(&mut others, k.base().inv(norm).unwrap_or(0));
    others
}
