//! The pull on a node and its neighbours (§2.1, step 5), for the systems that adapt the ring.

use ringroute::prelude::*;
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
pub struct Pull {
    /// The learning rate μ: the share of the way that the winner goes.
    rate: f64,
    /// How many nodes follow on each side of the winner, at most, as a share of its ring.
    reach: f64,
    /// A shortcut: a neighbour that would go less than this share of the way stays where it is. The paper has 0.
    least_share: f64,
    /// A shortcut on approximate paths: nodes that are closer together than this share of their path take the same
    /// bends. The paper has 0.
    bunch: f64,
}

impl Default for Pull {
    fn default() -> Self {
        Self { rate: 0.6, reach: 0.2, least_share: 1e-3, bunch: 0.08 }
    }
}

impl Pull {
    pub const RULE: &str = "rate must be above 0 and at most 1, and reach, least_share and bunch from 0 to 1";

    pub fn is_valid(&self) -> bool {
        let shares = [self.rate, self.reach, self.least_share, self.bunch];
        self.rate > 0.0 && shares.iter().all(|share| (0.0..=1.0).contains(share))
    }
}

/// The share of the way that each node of a neighbourhood goes: μ exp(−l²/σ²), at l nodes from the winner.
#[derive(Default)]
struct Bell {
    /// The gain σ and the most neighbours on a side, for which the shares were worked out.
    made_for: Option<(f64, usize)>,
    /// In the order of the ring, with the winner's in the middle.
    shares: Vec<f64>,
}

impl Bell {
    fn update(&mut self, pull: &Pull, gain: f64, most: usize) {
        if self.made_for.replace((gain, most)) == Some((gain, most)) {
            return;
        }
        let share = |l: usize| pull.rate * (-(l as f64 / gain).powi(2)).exp();
        self.shares.clear();
        self.shares.extend((1..=most).map(share).take_while(|&share| share > 0.0 && share >= pull.least_share));
        let reach = self.shares.len();
        self.shares.push(pull.rate);
        self.shares.extend_from_within(..reach);
        self.shares[..reach].reverse();
    }

    fn reach(&self) -> usize {
        self.shares.len() / 2
    }
}

#[derive(SystemParam)]
pub struct Neighbourhood<'w, 's> {
    pub ring: Ring<'w, 's>,
    guide: ResMut<'w, Guide>,
    gain: Res<'w, Gain>,
    bell: Local<'s, Bell>,
    shares: Local<'s, Vec<f64>>,
}

impl Neighbourhood<'_, '_> {
    /// Moves `winner` and its neighbours toward `target`, but for those that `stay`.
    #[inline]
    pub fn pull(&mut self, pull: &Pull, winner: Entity, target: Place, mut stay: impl FnMut(Place) -> bool) {
        let most = (pull.reach * self.ring.len_of(self.ring.ring_of(winner)) as f64) as usize;
        self.bell.update(pull, self.gain.0, most);
        let reach = self.bell.reach();
        self.ring.move_stretch(winner, reach, |places, middle| {
            let bell = &self.bell.shares[reach - middle..];
            self.shares.clear();
            self.shares.extend(places.iter().zip(bell).map(|(&place, &share)| if stay(place) { 0.0 } else { share }));
            self.guide.pull(places, target, &self.shares, pull.bunch);
        });
    }
}
