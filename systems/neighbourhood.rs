//! The pull on a node and its neighbours (§2.1, step 5), for the systems that adapt the ring.

use ringroute::prelude::*;
use serde::{Deserialize, Serialize};

/// A neighbour that would go less than this share of the way stays where it is.
const LEAST_SHARE: f64 = 1e-3;

#[derive(Serialize, Deserialize)]
pub struct Pull {
    /// The learning rate μ: the share of the way that the winner goes.
    rate: f64,
    /// How many nodes follow on each side of the winner, at most, as a share of the ring.
    reach: f64,
}

impl Default for Pull {
    fn default() -> Self {
        Self { rate: 0.6, reach: 0.2 }
    }
}

impl Pull {
    pub const RULE: &str = "rate must be above 0 and at most 1, and reach from 0 to 1";

    pub fn is_valid(&self) -> bool {
        self.rate > 0.0 && self.rate <= 1.0 && (0.0..=1.0).contains(&self.reach)
    }
}

#[derive(SystemParam)]
pub struct Neighbourhood<'w, 's> {
    pub ring: Ring<'w, 's>,
    guide: ResMut<'w, Guide>,
    gain: Res<'w, Gain>,
    /// A gain, and for it the share of the way that a node goes, by its distance from the winner.
    shares: Local<'s, (f64, Vec<f64>)>,
}

impl Neighbourhood<'_, '_> {
    /// Moves `winner` and its neighbours toward `target` by the share μ exp(-l²/σ²), but for those that `stay`.
    #[inline]
    pub fn pull(&mut self, pull: &Pull, winner: Entity, target: Place, stay: impl Fn(Place) -> bool) {
        let (gain, shares) = &mut *self.shares;
        if *gain != self.gain.0 || shares.is_empty() {
            (*gain, *shares) = (self.gain.0, vec![pull.rate]);
        }
        let most = (pull.reach * self.ring.len() as f64) as usize;
        let reach = most.min((*gain * (pull.rate / LEAST_SHARE).ln().sqrt()) as usize);
        shares.extend((shares.len()..=reach).map(|l| pull.rate * (-(l as f64 / *gain).powi(2)).exp()));
        self.ring.move_neighbourhood(winner, reach, |_, l, place| {
            if stay(place) { place } else { self.guide.toward(place, target, shares[l]) }
        });
    }
}
