//! Feeds one parser: that for the extension in `FUZZ_FORMAT`.

#![no_main]

use libfuzzer_sys::fuzz_target;
use ringroute::prelude::{Registry, Scene};
use std::sync::LazyLock;

static FILE: LazyLock<String> =
    LazyLock::new(|| format!("input.{}", std::env::var("FUZZ_FORMAT").expect("FUZZ_FORMAT names an extension")));
static REGISTRY: LazyLock<Registry> = LazyLock::new(Registry::builtin);

fuzz_target!(|bytes: &[u8]| {
    if !FILE.ends_with(".ron") {
        ringroute::read_as(&FILE, bytes);
    } else if let Ok(text) = str::from_utf8(bytes) {
        // A preset may be a path, and the fuzzer must not open files outside its folder.
        if !(text.contains("preset") && text.contains(['/', '\\'])) {
            drop(Scene::parse(text, &REGISTRY));
        }
    }
});
