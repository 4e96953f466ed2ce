//! A GPX 1.1 route.

use super::labels::labels;
use crate::Solution;
use crate::geometry::Frame;
use crate::report::text::markup;

pub(super) fn route(solution: &Solution, frame: &Frame) -> String {
    let mut gpx = String::from(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n\
         <gpx xmlns=\"http://www.topografix.com/GPX/1/1\" version=\"1.1\" creator=\"ringroute\">\n  \
         <rte>\n    <name>ringroute</name>\n",
    );
    for (point, label) in solution.route.iter().zip(labels(solution, frame)) {
        // The schema allows -180 but not 180.
        let longitude = if point.x >= 180.0 { point.x - 360.0 } else { point.x };
        let name = if label.is_empty() { label } else { format!("<name>{}</name>", markup(&label)) };
        gpx += &format!("    <rtept lat=\"{}\" lon=\"{longitude}\">{name}</rtept>\n", point.y);
    }
    gpx + "  </rte>\n</gpx>\n"
}
