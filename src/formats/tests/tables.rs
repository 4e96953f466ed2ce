//! CSV and TSV.

use super::*;
use crate::formats::read::read_queries;
use crate::formats::text::Text;

#[test]
fn a_table_is_read_however_a_spreadsheet_saves_it() {
    for text in [
        "X\tY\n1234.5\t-2.25",
        "sep=;\nRound 3;;\n;;\nName;X;Y\nA;1234,5;-2,25\n;;\nName;X;Y\n",
        "Easting (m);Northing (m)\n1.234,5;\u{2212}2,25",
        "x_m;y_m\n1\u{a0}234,5;-2,25",
        "y,x,\n\"-2,25\",\"1234,5\",",
        "x,y\n\"1,234.5\",-2.25",
        "# x, y, name\n# surveyed in May\n 1234.5 , -2.25, \"A\"",
        "x|y|note\n1234.5|-2.25|\"two\nlines\"",
        "x   y\n1234.5  -2.25",
        "x,y,geometry\n1234.5,-2.25,0101000000",
        "WKT\nMULTIPOINT (EMPTY, 1234.5 -2.25)",
        "id;WKT\n1;POINT (1234.5 -2.25)",
    ] {
        assert_eq!(positions(&goals("a.csv", text).input()), [[1234.5, -2.25]], "{text}");
    }
}

#[test]
fn other_numbers_decide_one_that_could_be_read_two_ways() {
    for (text, x) in [
        ("x;y\n1,234;5", 1.234),
        ("x,y\n1.234,5", 1.234),
        ("x,y\n\"1,234\",\"5,5\"", 1.234),
        ("x,y\n\"1,234\",\"5,000.5\"", 1234.0),
        ("x;y\n1.234;5.000,5", 1234.0),
    ] {
        assert_eq!(positions(&goals("a.csv", text).input())[0][0], x, "{text}");
    }
    goals("a.csv", "x,y\n\"1,234\",5").refused(&["line 2", "could be 1.234 or 1234"]);
    goals("a.csv", "x;y\n1.234;5,5").refused(&["line 2", "could be 1.234 or 1234"]);
}

#[test]
fn degrees_may_have_minutes_seconds_and_hemispheres() {
    for row in ["-33,875;-70,5", "33.875 S;W70.5°", "33°52'30\"S;70° 30′ W", "-33 52.5;-70:30"] {
        let input = goals("a.csv", format!("Latitude;LNG\n{row}")).input();
        assert_eq!(positions(&input), [[-70.5, -33.875]], "{row}");
    }
    for cell in ["33.5 E", "-33.5 S", "33 61", "33.5 30"] {
        goals("a.csv", format!("lat,lon\n{cell},1")).refused(&["line 2", "\"lat\"", "degrees"]);
    }
}

#[test]
fn a_row_of_totals_is_no_goal() {
    let text = "name,x,y\nA,1,2\nB,3.5,4\nTotal,4.5,6";
    assert_eq!(names(&goals("a.csv", text).warned("line 4")), ["A", "B"]);
    assert_eq!(goals("a.csv", text.replace("4.5", "9")).input().goals.len(), 3);
    assert_eq!(goals("a.csv", text.replace("Total", "C")).input().goals.len(), 3);
}

#[test]
fn a_table_with_both_kinds_of_coordinates_says_which_are_used() {
    assert!(goals("a.csv", "x,y,lon,lat\n500,600,14,50").warned("lon and lat are used").frame.is_degrees());
}

#[test]
fn a_faulty_table_is_refused_at_its_line() {
    for (text, words) in [
        ("1,2\n3,4", ["a.csv", "no header"]),
        ("Title\n\nx,y\n\n1,2\n\n\n3,abc", ["line 8, column \"y\"", "\"abc\" is not a number"]),
        ("x,y\n1,5,2,5", ["line 2", "decimal comma"]),
        ("x,y\n1", ["line 2", "empty"]),
        ("x,y\n1,NaN", ["line 2", "finite"]),
        ("x,y\n1 2,3", ["line 2", "not a number"]),
        ("x;y\n1,2,3;4", ["line 2", "not a number"]),
        ("x,y,name\n1,2,\"A\n3,4,B", ["line 2", "quote"]),
        ("x,y,X\n1,2,3", ["line 1", "two columns"]),
        ("x,y,r\n1,2,-3", ["line 2", "negative"]),
        ("lon,lat,radius (km)\n1,2,3", ["line 1", "km"]),
        ("wkt\n\"POINT (1 2) POINT (3 4)\"", ["line 2", "end of the geometry"]),
    ] {
        goals("a.csv", text).refused(&words);
    }
}

#[test]
fn queries_are_read_by_their_headings() {
    let files = Files::default().with("q.csv", "length;Y1;X1;X2;Y2\n9;2;1;3,5;4");
    let text = Text::open(Path::new("q.csv"), &|path| files.fetch(path), &mut Vec::new()).unwrap();
    assert_eq!(read_queries(&text).unwrap(), [[DVec2::new(1.0, 2.0), DVec2::new(3.5, 4.0)]]);
}
