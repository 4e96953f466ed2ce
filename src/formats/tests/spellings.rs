//! The same file, as different programs and systems save it.

use super::*;
use encoding_rs::{GBK, SHIFT_JIS, WINDOWS_1250, WINDOWS_1251, WINDOWS_1252};

fn resaved(text: &str) -> [Vec<u8>; 9] {
    let marked = format!("\u{feff}{text}");
    [
        marked.clone().into(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
        (text.replace('\n', "\r\n") + "\x1a").into(),
        text.replace('\n', "\r").into(),
        text.replace('\n', "  \n\n").into(),
        text.trim_end().into(),
    ]
}

#[test]
fn encodings_and_line_ends_change_nothing() {
    for name in STOP_FILES.iter().chain(&MAST_FILES) {
        let clean = goals(name, sample_text(name)).input();
        for input in resaved(&sample_text(name)).map(|bytes| goals(name, bytes).input()) {
            assert_eq!((positions(&input), names(&input)), (positions(&clean), names(&clean)), "{name}");
        }
    }
    for name in ROOM_FILES {
        resaved(&sample_text(name)).iter().for_each(|bytes| assert_is_the_room(&map(name, bytes).input()));
    }
}

#[test]
fn letter_case_and_titles_change_nothing() {
    let respelt = |name: &str| {
        let text = sample_text(name);
        let title =
            if name.ends_with("yaml") || name.ends_with("json") { "" } else { "Round of 3 May, by x and y\n\n" };
        [text.to_lowercase(), text.to_uppercase().replace("ROOM.PGM", "room.pgm"), format!("{title}{text}")]
    };
    for name in STOP_FILES.iter().filter(|name| !name.ends_with("json")) {
        respelt(name).iter().for_each(|text| assert_eq!(positions(&goals(name, text).input()), STOPS, "{text}"));
    }
    for name in ROOM_FILES.iter().filter(|name| !name.ends_with("json")) {
        respelt(name).iter().for_each(|text| assert_is_the_room(&map(&name.to_uppercase(), text).input()));
    }
}

#[test]
fn decimal_commas_are_read_between_blanks_and_semicolons() {
    assert_eq!(positions(&goals("a.tsp", sample_text("stops.tsp").replace('.', ",")).input()), STOPS);
    assert_eq!(positions(&goals("a.cetsp", "1,5;2,25;0\n;;\n10,5;2,25;0\n10,5;7;0").input()), STOPS);
    assert_is_the_room(&map("a.txt", sample_text("room.txt").replace('.', ",")).input());
}

#[test]
fn legacy_code_pages_are_detected_with_a_warning() {
    for (encoding, name) in [
        (WINDOWS_1252, "Küche"),
        (WINDOWS_1250, "Čistírna odpadních vod, přítok"),
        (WINDOWS_1251, "Насосная станция"),
        (SHIFT_JIS, "表のポンプ室"),
        (GBK, "北区水泵房和仓库"),
    ] {
        let text = sample_text("stops.geojson").replace("Küche", name);
        assert_eq!(names(&goals("a.geojson", encoding.encode(&text).0).warned("line 2: not UTF-8"))[0], name);
    }
}

#[test]
fn a_stray_byte_leaves_the_rest_as_utf8() {
    let bytes = ["x,y,name\n1,2,Küche\n3,4,Čistírna\n5,6,Zo".as_bytes(), b"\xeb"].concat();
    assert_eq!(names(&goals("a.csv", bytes).warned("line 4")), ["Küche", "Čistírna", "Zoë"]);
}

#[test]
fn xml_is_read_in_the_encoding_that_it_declares() {
    let text = sample_text("masts.gpx").replace("UTF-8", "windows-1250");
    assert_eq!(names(&goals("a.gpx", WINDOWS_1250.encode(&text).0).input())[1], "Čistírna");
}
