//! Turns the images among the layers into features, and decides what each means beside the others.

use super::{Pixel, Raster};
use crate::formats::layer::{Layer, Role, features};
use crate::{Error, Result};
use glam::DVec2;

/// About the most pixels of one image that are looked up in another.
const MOST_COMPARED: usize = 1_000_000;

/// The polygons are exact wherever the route may have to go right up to a wall: near goals, and near `points`.
pub(in crate::formats) fn trace_layers(
    layers: &mut [Layer],
    points: &[DVec2],
    clearance: f64,
    warnings: &mut Vec<String>,
) -> Result<()> {
    let maps: Vec<&Raster> = layers.iter().flat_map(|layer| &layer.raster).filter(|it| it.role == Role::Map).collect();
    let has_polygons = features(layers).any(|(role, _)| matches!(role, None | Some(Role::Map)));
    let is_united = has_polygons || maps.len() > 1;
    let has_free_space = has_polygons || maps.iter().any(|map| !map.pixels.free.is_empty());
    warnings.extend(freed_unknown(&maps));

    for index in 0..layers.len() {
        let Some(raster) = layers[index].raster.take() else { continue };
        let stops = features(layers).filter(|(role, _)| matches!(role, Some(Role::Goal | Role::Start | Role::End)));
        let discs = stops.flat_map(|(_, stop)| stop.shape.vertices().map(|vertex| (vertex, stop.shape.radius)));
        let kept: Vec<_> = discs.chain(points.iter().map(|&point| (point, 0.0))).collect();
        let layer = &mut layers[index];
        if raster.role == Role::Obstacle || (raster.role == Role::Map && is_united) {
            layer.add_unnamed(Some(Role::Obstacle), raster.source.clone(), raster.walls(&kept, clearance))?;
        }
        if raster.role == Role::Obstacle {
            if raster.pixels.occupied.is_empty() {
                warnings.push(format!("{}: no pixel is occupied, so it blocks nothing", raster.source));
            }
            continue;
        }
        if raster.pixels.free.is_empty() && (raster.role == Role::Within || !has_free_space) {
            let image = layer.companion.as_ref().map_or("the image".into(), |image| image.display().to_string());
            let fault = format!("no pixel of {image} is free; check negate, mode and free_thresh");
            return Err(Error::input(fault).at(&raster.source));
        }
        layer.add_unnamed(Some(raster.role), raster.source.clone(), raster.free_space(&kept, clearance))?;
    }
    Ok(())
}

/// A warning if one map is free where another is unknown, as a keep-out mask is.
fn freed_unknown(maps: &[&Raster]) -> Option<String> {
    let mut pairs = maps.iter().flat_map(|one| maps.iter().map(move |other| (*one, *other)));
    let (free, unknown) = pairs.find(|&(one, other)| !std::ptr::eq(one, other) && frees(one, other))?;
    Some(format!(
        "{} frees pixels that are unknown in {}, as maps unite; if it is a keep-out mask, give it with the option \
         `obstacles`",
        free.source, unknown.source
    ))
}

fn frees(one: &Raster, other: &Raster) -> bool {
    let to_other = other.placement.inverse() * one.placement;
    let stride = (one.pixels.width * one.pixels.height()).div_ceil(MOST_COMPARED).isqrt().max(1);
    (0..one.pixels.height()).step_by(stride).any(|row| {
        let runs = one.pixels.free.row(row).as_chunks().0.iter();
        let mut columns = runs.flat_map(|&[from, to]| (from..to).step_by(stride));
        columns.any(|column| {
            let centre = DVec2::new(f64::from(column), row as f64) + 0.5;
            other.pixels.at(to_other.transform_point2(centre)) == Some(Pixel::Unknown)
        })
    })
}
