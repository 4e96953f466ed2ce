//! The checker's walls, kept for the many plans of one site. Indexing them costs far more than checking a small plan.

use super::tolerance::Tolerance;
use super::walls::Walls;
use crate::geometry::Shape;
use crate::problem::Input;
use std::fmt;
use std::sync::{Arc, OnceLock};

/// Clones share the first walls that any of them was asked for. By default nothing is kept.
#[derive(Clone, Default)]
pub(crate) struct WallCache(Option<Arc<OnceLock<Kept>>>);

/// Walls with all that they were made from, so that they can never stand for others.
struct Kept {
    map: Vec<Shape>,
    obstacles: Vec<Shape>,
    sagitta: f64,
    walls: Arc<Walls>,
}

impl WallCache {
    pub fn enabled() -> Self {
        Self(Some(Arc::default()))
    }

    pub(super) fn walls(&self, input: &Input, tolerance: Tolerance) -> Arc<Walls> {
        let (map, obstacles) = input.shapes();
        let is_for_input = |kept: &&Kept| {
            // The sagitta bears only on the map.
            let is_as_fine = map.is_empty() || kept.sagitta == tolerance.sagitta;
            is_as_fine && kept.map.iter().eq(map.iter().copied()) && kept.obstacles.iter().eq(obstacles.iter().copied())
        };
        if let Some(kept) = self.0.as_ref().and_then(|slot| slot.get()).filter(is_for_input) {
            return kept.walls.clone();
        }
        let walls = Arc::new(Walls::new(input, tolerance));
        if let Some(slot) = &self.0 {
            let [map, obstacles] = [map, obstacles].map(|shapes| shapes.into_iter().cloned().collect());
            slot.get_or_init(|| Kept { map, obstacles, sagitta: tolerance.sagitta, walls: walls.clone() });
        }
        walls
    }
}

impl fmt::Debug for WallCache {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("WallCache").finish_non_exhaustive()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problem::Feature;
    use glam::DVec2;

    #[test]
    fn walls_are_kept_only_for_the_shapes_that_they_were_made_from() {
        let cache = WallCache::enabled();
        let walls = |radius: f64| {
            let post = Feature::new(None, String::new(), Shape::disc(DVec2::ZERO, radius));
            let input = Input { obstacles: vec![post], ..Input::default() };
            cache.walls(&input, Tolerance::of(&input, std::iter::empty()))
        };
        let first = walls(1.0);
        assert!(!Arc::ptr_eq(&first, &walls(2.0)));
        assert!(Arc::ptr_eq(&first, &walls(1.0)));
    }
}
