//! The library's errors as the package's exceptions.

use pyo3::prelude::*;
use pyo3::types::PyDict;
use ringroute::{Error, ErrorKind};

pub trait OrRaise<T> {
    fn or_raise(self) -> PyResult<T>;
}

impl<T> OrRaise<T> for ringroute::Result<T> {
    fn or_raise(self) -> PyResult<T> {
        self.map_err(|error| exception(&error))
    }
}

/// An instance of the class in `ringroute._errors` that suits the error, with its parts as attributes.
pub fn exception(error: &Error) -> PyErr {
    let class = match error.kind() {
        ErrorKind::Input => "InputError",
        ErrorKind::NoRoute => "NoRouteError",
        _ => "Error",
    };
    let build = |py: Python<'_>| {
        let parts = PyDict::new(py);
        parts.set_item("cause", error.cause())?;
        parts.set_item("remedy", error.remedy())?;
        parts.set_item("place", error.place())?;
        parts.set_item("file", error.file())?;
        parts.set_item("line", error.line())?;
        parts.set_item("feature", error.feature())?;
        parts.set_item("goals", error.goals())?;
        parts.set_item("warnings", error.warnings())?;
        let class = py.import("ringroute._errors")?.getattr(class)?;
        Ok(PyErr::from_value(class.call((error.to_string(),), Some(&parts))?))
    };
    Python::attach(build).unwrap_or_else(|failure: PyErr| failure)
}
