//! The numbers by which MAVLink names commands and frames.

/// `MAV_CMD`.
pub(super) mod command {
    pub const WAYPOINT: u32 = 16;
    pub const LOITER_TIME: u32 = 19;
    pub const RETURN_TO_LAUNCH: u32 = 20;
    pub const LAND: u32 = 21;
    pub const TAKE_OFF: u32 = 22;
    pub const SPLINE_WAYPOINT: u32 = 82;
    pub const JUMP: u32 = 177;
    pub const CHANGE_SPEED: u32 = 178;
    pub const IMAGE_START_CAPTURE: u32 = 2000;
    pub const FENCE_RETURN_POINT: u32 = 5000;
    pub const FENCE_INCLUSION_VERTEX: u32 = 5001;
    pub const FENCE_EXCLUSION_VERTEX: u32 = 5002;
    pub const FENCE_INCLUSION_CIRCLE: u32 = 5003;
    pub const FENCE_EXCLUSION_CIRCLE: u32 = 5004;
    pub const FENCE_HOME_CIRCLE: u32 = 5005;
    pub const RALLY_POINT: u32 = 5100;

    /// Those that take the vehicle to a position. The bare numbers are the other loiters (17, 18, 31), a VTOL's
    /// take-off and landing (84, 85), and the placing of a payload (94).
    pub const MOVES: [u32; 11] = [WAYPOINT, SPLINE_WAYPOINT, LOITER_TIME, LAND, TAKE_OFF, 17, 18, 31, 84, 85, 94];
    /// Those whose first parameter is the seconds to wait at the position.
    pub const WAITS: [u32; 3] = [WAYPOINT, SPLINE_WAYPOINT, LOITER_TIME];
}

/// `MAV_FRAME`.
pub(super) mod frame {
    pub const ABOVE_SEA: u32 = 0;
    /// That of a command with no position.
    pub const MISSION: u32 = 2;
    pub const ABOVE_HOME: u32 = 3;
    pub const ABOVE_TERRAIN: u32 = 10;

    /// Those whose positions are latitude and longitude. The bare numbers are their twins for integer positions.
    pub const GLOBAL: [u32; 6] = [ABOVE_SEA, ABOVE_HOME, ABOVE_TERRAIN, 5, 6, 11];
}
