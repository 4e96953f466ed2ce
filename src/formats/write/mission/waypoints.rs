//! A mission as `QGC WPL 110` text. Its first row is home, and it holds no fence.

use super::{Flight, Item};
use crate::formats::mavlink::{command, frame};
use crate::formats::write::itinerary::Itinerary;
use crate::problem::Autopilot;

impl Flight<'_> {
    pub fn waypoints(&self, route: &Itinerary) -> String {
        let home = self.home(route);
        let params = [0.0, 0.0, 0.0, 0.0, home.y, home.x, home.z];
        let home = Item { command: command::WAYPOINT, frame: frame::ABOVE_SEA, params };
        // PX4 takes a heading of 0 for north. ArduPilot ignores it, and its ground stations expect a number.
        let unset = if self.autopilot == Some(Autopilot::Px4) { "NaN" } else { "0" };
        let mut text = String::from("QGC WPL 110\n");
        for (index, Item { command, frame, params }) in [home].into_iter().chain(self.items(route)).enumerate() {
            let is_current = u8::from(index == 0);
            let params = params.map(|value| if value.is_nan() { unset.to_owned() } else { value.to_string() });
            text += &format!("{index}\t{is_current}\t{frame}\t{command}\t{}\t1\n", params.join("\t"));
        }
        text
    }
}
