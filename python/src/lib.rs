//! `ringroute._core`: the Rust library as the Python package needs it. Users see only that package, and `_core.pyi`
//! describes what is here.

mod error;
mod options;
mod worker;

use pyo3::prelude::*;

#[pymodule(name = "_core")]
mod core {
    use crate::error::{OrRaise, exception};
    use crate::options::{self, Point};
    use crate::worker::in_background;
    use pyo3::exceptions::PyValueError;
    use pyo3::prelude::*;
    use ringroute::engine::Registry;
    use ringroute::{engine, scene};
    use std::ffi::OsString;
    use std::path::PathBuf;
    use std::sync::LazyLock;

    static REGISTRY: LazyLock<Registry> = LazyLock::new(Registry::builtin);

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    /// Runs the command line, and returns its exit code.
    #[pyfunction]
    fn main(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
        py.detach(|| ringroute::cli::main_with(&REGISTRY, arguments))
    }

    /// A problem and the way to solve it.
    #[pyclass(frozen)]
    struct Scene(scene::Scene);

    #[pymethods]
    impl Scene {
        #[new]
        fn new(path: Option<PathBuf>) -> PyResult<Self> {
            let scene =
                path.map_or_else(|| Ok(scene::Scene::new(&REGISTRY)), |path| scene::Scene::open(path, &REGISTRY));
            scene.map(Self).or_raise()
        }

        fn with_settings(&self, settings: Vec<(String, Bound<'_, PyAny>)>) -> PyResult<Self> {
            settings
                .iter()
                .try_fold(self.0.clone(), |scene, (name, value)| options::apply(scene, name, value))
                .map(Self)
        }

        fn solve(&self, py: Python<'_>, threads: usize, monitor: &Monitor) -> PyResult<Solution> {
            let scene = self.0.clone().monitor(monitor.0.clone());
            let solution = in_background(py, threads, move || scene.solve()).inspect_err(|_| monitor.interrupt())?;
            solution.map(Solution).or_raise()
        }

        fn check(&self, py: Python<'_>, threads: usize, files: Vec<PathBuf>) -> PyResult<(Option<PyErr>, Solution)> {
            let scene = self.0.clone();
            let verdict = in_background(py, threads, move || scene.check_files(files))?.or_raise()?;
            Ok((verdict.fault.as_ref().map(exception), Solution(verdict.solution)))
        }

        fn prepare(&self, py: Python<'_>, threads: usize) -> PyResult<Site> {
            let scene = self.0.clone();
            in_background(py, threads, move || scene::Site::new(&scene))?.map(Site).or_raise()
        }
    }

    /// A prepared map.
    #[pyclass(frozen)]
    struct Site(scene::Site);

    #[pymethods]
    impl Site {
        fn scene(&self) -> Scene {
            Scene(self.0.scene())
        }

        fn warnings(&self) -> Vec<String> {
            self.0.warnings().into()
        }

        fn svg(&self, py: Python<'_>) -> String {
            py.detach(|| self.0.svg())
        }

        fn path(&self, py: Python<'_>, threads: usize, start: Point, end: Point) -> PyResult<Solution> {
            let site = self.0.clone();
            in_background(py, threads, move || site.path(start.into(), end.into()))?.map(Solution).or_raise()
        }

        fn distances(&self, py: Python<'_>, threads: usize, pairs: Vec<[Point; 2]>) -> PyResult<Vec<Option<f64>>> {
            let site = self.0.clone();
            let pairs: Vec<_> = pairs.into_iter().map(|pair| pair.map(Into::into)).collect();
            in_background(py, threads, move || site.distances(&pairs))?.or_raise()
        }
    }

    /// Checked routes.
    #[pyclass(frozen)]
    struct Solution(ringroute::Solution);

    /// Each file with its contents, and the warnings.
    type Files = (Vec<(PathBuf, Vec<u8>)>, Vec<String>);

    #[pymethods]
    impl Solution {
        #[new]
        fn new(json: &str) -> PyResult<Self> {
            serde_json::from_str(json).map(Self).map_err(|error| PyValueError::new_err(error.to_string()))
        }

        fn json(&self) -> PyResult<String> {
            serde_json::to_string(&self.0).map_err(|error| PyValueError::new_err(error.to_string()))
        }

        fn summary(&self) -> String {
            self.0.to_string()
        }

        fn warnings(&self) -> Vec<String> {
            self.0.warnings.clone()
        }

        fn export(&self, py: Python<'_>, name: PathBuf) -> PyResult<Files> {
            py.detach(|| self.0.export(name)).map(|export| (export.files, export.warnings)).or_raise()
        }

        fn write(&self, py: Python<'_>, path: PathBuf) -> PyResult<Files> {
            py.detach(|| self.0.write(path)).map(|export| (export.files, export.warnings)).or_raise()
        }
    }

    /// A handle on a search for another thread: pass it as `monitor`, then follow or stop the search through it.
    #[pyclass(frozen, module = "ringroute")]
    struct Monitor(engine::Monitor);

    #[pymethods]
    impl Monitor {
        #[new]
        fn new() -> Self {
            Self(engine::Monitor::default())
        }

        /// Makes the search return its best plan so far. This cannot be taken back.
        fn interrupt(&self) {
            self.0.interrupt();
        }

        /// The share of the search that is done, from 0 to 1.
        #[getter]
        fn progress(&self) -> f64 {
            self.0.progress()
        }
    }
}
