//! ROS maps.

use super::*;
use png::{BitDepth, ColorType};

/// The sample's YAML with some text replaced, and an image of its own.
fn ros(changes: &[(&str, &str)], image: impl AsRef<[u8]>) -> Files {
    let yaml = changes.iter().fold(sample_text("room.yaml"), |yaml, (old, new)| yaml.replace(old, new));
    map("a.yaml", yaml).with("room.pgm", image)
}

/// Which of the first pixels of the bottom row are free.
fn free<const N: usize>(input: &Input) -> [bool; N] {
    std::array::from_fn(|x| is_free(input, [x as f64 + 0.5, 0.5]))
}

fn png(colour: ColorType, depth: BitDepth, row: &[u8]) -> Vec<u8> {
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, 3, 1);
    encoder.set_color(colour);
    encoder.set_depth(depth);
    if colour == ColorType::Indexed {
        encoder.set_palette([[0; 3], [254; 3]].concat());
    }
    encoder.write_header().unwrap().write_image_data(row).unwrap();
    bytes
}

#[test]
fn every_kind_of_image_gives_the_same_pixels() {
    for image in [
        b"P5\n# saved\n3 1\n255\n\x20\xfe\xcd".to_vec(),
        b"P5 3 1 255 #\xfe\n".to_vec(),
        b"P5\r\n3 1\r\n255\r\n\x00\xfe\x00".to_vec(),
        b"P5 3 1 65535\n\x00\xff\xff\x00\x80\x00".to_vec(),
        b"P2 3 1 15 0 15 7".to_vec(),
        b"P3 3 1 255 255 0 0 250 250 250 0 0 255".to_vec(),
        png(ColorType::Grayscale, BitDepth::One, &[0b0100_0000]),
        png(ColorType::Grayscale, BitDepth::Sixteen, &[0, 255, 255, 0, 205, 205]),
        png(ColorType::Indexed, BitDepth::Eight, &[0, 1, 0]),
        png(ColorType::GrayscaleAlpha, BitDepth::Eight, &[254, 254, 254, 255, 254, 0]),
        png(ColorType::Rgba, BitDepth::Eight, &[205, 205, 205, 255, 254, 254, 254, 255, 255, 255, 255, 0]),
    ] {
        assert_eq!(free(&ros(&[], &image).input()), [false, true, false], "{image:?}");
    }
    ["room.png", "interlaced.png"].iter().for_each(|name| assert_is_the_room(&ros(&[], sample(name).unwrap()).input()));
}

#[test]
fn thresholds_and_modes_follow_nav2() {
    let image = "P2 5 1 255 0 100 204 205 254";
    assert_eq!(free(&ros(&[], image).input()), [false, false, false, false, true]);
    assert_eq!(free(&ros(&[("trinary", "Scale")], image).input()), [false, false, false, false, true]);
    assert_eq!(free(&ros(&[("trinary", "raw")], image).input()), [true, false, false, false, false]);
    assert_eq!(free(&ros(&[("negate: 0", "negate: true")], image).input()), [true, false, false, false, false]);
    assert_eq!(free(&ros(&[("0.196", "0.2")], image).warned("free_thresh")), [false, false, true, true, true]);
    assert_eq!(free(&ros(&[("0.196", "0")], "P2 2 1 255 254 255").input()), [false, true]);
}

#[test]
fn the_origin_is_the_lower_left_corner_and_its_yaw_is_applied() {
    let image = "P2 2 2 255 0 254 0 0";
    let placed = |origin| ros(&[("0.0, 0.0, 0.0", origin), ("1.0", "0,5")], image);
    for (input, inside) in [
        (placed("10, 20, 0").input(), [10.51, 20.51]),
        (placed("10, 20, -nan").warned("read as 0"), [10.99, 20.99]),
        (placed("10, 20, 1.5707963").warned("yaw"), [9.49, 20.51]),
    ] {
        assert!(is_free(&input, inside) && (input.map[0].shape.polygons[0].area() - 0.25).abs() < 1e-9);
    }
}

#[test]
fn the_image_is_found_beside_the_yaml() {
    let yaml = sample_text("room.yaml");
    let beside = |yaml: &str| map("maps/a.yaml", yaml).with("maps/room.pgm", "P2 2 1 255 254 0");
    assert_eq!(free(&beside(&yaml).input()), [true, false]);
    assert_eq!(free(&beside(&yaml.replace("room", "saved/elsewhere/room")).warned("is not there")), [true, false]);
}

#[test]
fn a_faulty_map_is_refused_by_its_key() {
    for (change, words) in [
        (("resolution: 1.0\n", ""), ["a.yaml", "`resolution`"]),
        (("1.0", "0"), ["line 3", "resolution"]),
        ((", 0.0]", "]"), ["line 4", "[x, y, yaw]"]),
        (("0.196", "19.6"), ["line 7", "free_thresh"]),
        (("trinary", "binary"), ["line 2", "trinary, scale or raw"]),
        (("negate: 0", "negate: 0\nnegate: 1"), ["line 6", "twice"]),
        (("room.pgm", "''"), ["line 1", "empty"]),
        (("room.pgm", "lost.pgm"), ["a.yaml", "lost.pgm"]),
        (("0.0]", "0.0"), ["a.yaml, line", "YAML"]),
    ] {
        ros(&[change], "P2 1 1 255 254").refused(&words);
    }
}

#[test]
fn a_faulty_image_is_refused() {
    for (image, words) in [
        (&b"P5 2 2 255\n\xfe\xfe\xfe"[..], "row 2 of 2"),
        (b"P2 1 1 15 16", "0 to 15"),
        (b"P5 0 4 255\n", "is 0"),
        (b"P5 1 1 0\n\0", "header"),
        (b"P2 1 1 255 0", "no pixel"),
        (b"BM", "not a PGM or PNG"),
        (&sample("room.png").unwrap()[..50], "damaged"),
    ] {
        ros(&[], image).refused(&["room.pgm", words]);
    }
}
