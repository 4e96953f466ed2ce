//! An order of points in which neighbours are near each other.

use super::Bounds;
use glam::DVec2;

/// How far along a Hilbert curve that fills `bounds` a point lies.
pub(crate) fn hilbert_index(bounds: Bounds, point: DVec2) -> u32 {
    const LAST: u32 = u16::MAX as u32;
    let side = bounds.size().max_element().max(f64::MIN_POSITIVE);
    let [mut x, mut y] = ((point - bounds.min) / side * f64::from(LAST)).as_uvec2().to_array().map(|c| c.min(LAST));
    let mut index = 0;
    for bit in (0..16).rev() {
        let (right, up) = (x >> bit & 1, y >> bit & 1);
        index = index << 2 | ((3 * right) ^ up);
        if up == 0 {
            (x, y) = if right == 1 { (LAST - y, LAST - x) } else { (y, x) };
        }
    }
    index
}
