//! The colour of each route, which pictures, the replay and KML share.

/// Dark and light take turns, so that neighbours also differ in grey.
const COLOURS: [u32; 8] = [0x1559c9, 0xf2711c, 0x23262e, 0x12b0a0, 0x8e1a86, 0x86a800, 0x7a3e0e, 0xf06ba8];

/// The colour, as `0xRRGGBB`, of the route that has this place among all routes.
pub(crate) fn route_colour(index: usize) -> u32 {
    COLOURS[index % COLOURS.len()]
}
