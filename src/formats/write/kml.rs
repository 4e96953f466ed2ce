//! KML 2.2: a folder for each route, with its line and a pin for each visit.
//!
//! All of it lies on the ground, as KML has no height above the place of take-off.

use super::colours::route_colour;
use super::itinerary::{Itinerary, goal_name};
use crate::formats::escape::markup;

pub(super) fn routes(routes: &[Itinerary]) -> String {
    let mut kml = String::from(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n\
         <kml xmlns=\"http://www.opengis.net/kml/2.2\">\n<Document>\n  <name>ringroute</name>\n",
    );
    kml.extend((0..routes.len()).map(style));
    kml.extend(routes.iter().enumerate().map(|(index, route)| folder(index, route)));
    kml + "</Document>\n</kml>\n"
}

fn style(index: usize) -> String {
    let [_, red, green, blue] = route_colour(index).to_be_bytes();
    let colour = format!("<color>ff{blue:02x}{green:02x}{red:02x}</color>");
    format!(
        "  <Style id=\"route{index}\"><IconStyle>{colour}</IconStyle>\
         <LineStyle>{colour}<width>3</width></LineStyle></Style>\n"
    )
}

fn folder(index: usize, route: &Itinerary) -> String {
    let placemark = |name: &str, data: &[(&str, String)], geometry: String| {
        let data: String =
            data.iter().map(|(key, value)| format!("<Data name=\"{key}\"><value>{value}</value></Data>")).collect();
        format!(
            "    <Placemark>\n      <name>{}</name>\n      <styleUrl>#route{index}</styleUrl>\n      \
             <ExtendedData>{data}</ExtendedData>\n      {geometry}\n    </Placemark>\n",
            markup(name)
        )
    };
    let name = route.name.as_deref().unwrap_or("route");
    let mut kml = format!("  <Folder>\n    <name>{name}</name>\n");

    let points: Vec<String> = route.line().iter().map(|point| format!("{},{}", point.x, point.y)).collect();
    let line =
        format!("<LineString><tessellate>1</tessellate><coordinates>{}</coordinates></LineString>", points.join(" "));
    let mut data = vec![("role", "route".to_owned()), ("length", route.sortie.length.to_string())];
    data.extend(route.sortie.duration.map(|duration| ("duration", duration.to_string())));
    kml += &placemark(name, &data, line);

    for (order, visit) in route.sortie.visits.iter().enumerate() {
        let data = [("role", "visit".to_owned()), ("order", order.to_string()), ("goal", visit.goal.to_string())];
        let point = format!("<Point><coordinates>{},{}</coordinates></Point>", visit.at.x, visit.at.y);
        kml += &placemark(&goal_name(visit), &data, point);
    }
    kml + "  </Folder>\n"
}
