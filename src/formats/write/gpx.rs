//! GPX 1.1 routes.

use super::itinerary::Itinerary;
use crate::formats::escape::markup;

pub(super) fn routes(routes: &[Itinerary]) -> String {
    let mut gpx = String::from(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n\
         <gpx xmlns=\"http://www.topografix.com/GPX/1/1\" version=\"1.1\" creator=\"ringroute\">\n",
    );
    for route in routes {
        gpx += &format!("  <rte>\n    <name>{}</name>\n", route.name.as_deref().unwrap_or("ringroute"));
        for waypoint in &route.waypoints {
            let point = waypoint.at;
            // The schema allows -180 but not 180.
            let longitude = if point.x >= 180.0 { point.x - 360.0 } else { point.x };
            let label = waypoint.label();
            let name = if label.is_empty() { label } else { format!("<name>{}</name>", markup(&label)) };
            gpx += &format!("    <rtept lat=\"{}\" lon=\"{longitude}\">{name}</rtept>\n", point.y);
        }
        gpx += "  </rte>\n";
    }
    gpx + "</gpx>\n"
}
