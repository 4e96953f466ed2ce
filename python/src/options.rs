//! The keywords of the package as settings of a scene. `_options.py` has brought shapes and files to one form.

use crate::error::{OrRaise, exception};
use pyo3::exceptions::{PyOverflowError, PyTypeError};
use pyo3::prelude::*;
use ringroute::Error;
use ringroute::prelude::{DVec2, Polygon, Scene, Shape, Task};
use std::path::PathBuf;
use std::time::Duration;

pub type Point = [f64; 2];
/// Files, and the outlines of polygons.
type Shapes = (Vec<PathBuf>, Vec<Vec<Point>>);
/// A centre, and its radius, name, hold, reward and whether it is required.
type Disc = (Point, f64, Option<String>, Option<f64>, Option<f64>, bool);

/// Applies one setting. A value of the wrong type is refused by the setting's name.
pub fn apply(scene: Scene, name: &str, value: &Bound<'_, PyAny>) -> PyResult<Scene> {
    let py = value.py();
    set(scene, name, value).map_err(|error| {
        if error.is_instance_of::<PyTypeError>(py) {
            PyTypeError::new_err(format!("the option `{name}`: {}", error.value(py)))
        } else if error.is_instance_of::<PyOverflowError>(py) {
            exception(&Error::input(format!("`{name}` must be a whole number that is neither negative nor huge")))
        } else {
            error
        }
    })
}

fn set(scene: Scene, name: &str, value: &Bound<'_, PyAny>) -> PyResult<Scene> {
    let files = || value.extract::<Vec<PathBuf>>();
    Ok(match name {
        "file_in_memory" => {
            let (path, contents): (PathBuf, String) = value.extract()?;
            scene.file_in_memory(path, contents)
        }
        "map" => with_shapes(scene, value.extract()?, Scene::maps, Scene::area),
        "obstacles" => with_shapes(scene, value.extract()?, Scene::obstacle_files, Scene::obstacle),
        "within" => with_shapes(scene, value.extract()?, Scene::within_files, Scene::within),
        "area" => with_shapes(scene, value.extract()?, Scene::survey_areas, Scene::survey_area),
        "goals" => {
            let (files, discs): (Vec<PathBuf>, Vec<Disc>) = value.extract()?;
            discs.into_iter().map(task).fold(scene.goal_files(files), Scene::task)
        }
        "done" => scene.done_files(files()?),
        "warm" => scene.warm_files(files()?),
        "planar" => scene.planar(value.extract()?),
        "clearance" => scene.clearance(value.extract()?),
        "start" => scene.starts(points(value.extract()?)),
        "end" => scene.end(value.extract::<Point>()?.into()),
        "open" if value.extract()? => scene.open_ended(),
        "open" => scene.not_open_ended(),
        "skip_unreachable" => scene.skip_unreachable(value.extract()?),
        "watch" => scene.watch(value.extract()?),
        "coverage" => scene.coverage(value.extract()?),
        "speed" => scene.speed(value.extract()?),
        "acceleration" => scene.acceleration(value.extract()?),
        "hold" => scene.hold(value.extract()?),
        "photo" => scene.photo(value.extract()?),
        "accuracy" => scene.accuracy(value.extract()?),
        "max_points" => scene.max_points(value.extract()?),
        "vehicles" => scene.vehicles(value.extract()?),
        "max_length" => scene.max_length(value.extract()?),
        "max_duration" => scene.max_duration(value.extract()?),
        "sorties" => scene.sorties(value.extract()?),
        "altitude" => scene.altitude(value.extract()?),
        "autopilot" => scene.autopilot(value.extract::<String>()?.parse().or_raise()?),
        "preset" => scene.preset(&value.extract::<PathBuf>()?.to_string_lossy()).or_raise()?,
        "set" => {
            let tunings: Vec<(String, String)> = value.extract()?;
            tunings.iter().try_fold(scene, |scene, (name, value)| scene.set(name, value)).or_raise()?
        }
        "seed" => scene.seed(value.extract()?),
        "trials" => scene.trials(value.extract()?),
        "time_limit" => scene.time_limit(time_limit(value.extract()?).or_raise()?),
        "profile" => scene.profile(value.extract()?),
        "replay" => scene.replay(value.extract()?),
        _ => return Err(PyTypeError::new_err("there is no such option")),
    })
}

fn points(points: Vec<Point>) -> Vec<DVec2> {
    points.into_iter().map(DVec2::from).collect()
}

fn with_shapes(
    scene: Scene,
    (files, outlines): Shapes,
    with_files: fn(Scene, Vec<PathBuf>) -> Scene,
    with_shape: fn(Scene, Shape) -> Scene,
) -> Scene {
    let shapes = outlines.into_iter().map(|outline| Shape::polygon(Polygon::new(vec![points(outline)])));
    shapes.fold(with_files(scene, files), with_shape)
}

fn task((centre, radius, name, hold, reward, is_required): Disc) -> Task {
    let task = Task::new(Shape::disc(centre.into(), radius));
    let task = name.into_iter().fold(task, Task::named);
    let task = hold.into_iter().fold(task, Task::hold);
    let task = reward.into_iter().fold(task, Task::reward);
    if is_required { task.required() } else { task }
}

fn time_limit(seconds: f64) -> ringroute::Result<Duration> {
    match Duration::try_from_secs_f64(seconds) {
        Ok(limit) if seconds > 0.0 => Ok(limit),
        _ => Err(Error::input("`time_limit` must be a finite number of seconds above 0")),
    }
}
