//! The JSON that `run` and `path` write.

use super::json;
use crate::Result;
use crate::formats::coordinates::Claim;
use crate::formats::layer::{Layer, Role};
use crate::formats::text::Text;
use crate::geometry::Shape;
use crate::solution::ROUTE_VERSION;
use glam::DVec2;
use serde::Deserialize;

#[derive(Deserialize)]
struct Stored {
    #[serde(default)]
    version: u32,
    route: Vec<DVec2>,
    degrees: Option<bool>,
}

pub(super) fn read(text: &Text) -> Result<Layer> {
    let Stored { version, route, degrees } = json::parse(text, "a route")?;
    if version > ROUTE_VERSION {
        return Err(text.fault(1, format!("the route has format version {version}; update ringroute to read it")));
    }
    let mut layer = Layer::claiming(degrees.map(|degrees| Claim::new(degrees, &text.name, "its \"degrees\" member")));
    layer.add_unnamed(Some(Role::Route), text.name.clone(), Shape { points: route, ..Shape::default() })?;
    Ok(layer)
}
