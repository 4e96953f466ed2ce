//! The number of each route, set on its line where it is furthest from the others.

use super::route::Pen;
use super::{Picture, View};
use crate::geometry::{Bounds, segment};
use crate::report::canvas::{Anchor, Canvas, Colour, Figure, Label, Style};
use glam::{DVec2, dvec2};

/// With more routes than this, their numbers would bury the map.
const MOST_BADGES: usize = 60;
/// How many places along a route are tried.
const PLACES: usize = 48;
/// Room of this many pixels is as good as any more.
const AMPLE_ROOM: f64 = 60.0;
const TEXT_SIZE: f64 = 12.0;
const HEIGHT: f64 = 18.0;

pub(super) struct Badge {
    pub text: String,
    pub at: DVec2,
    pub colour: Colour,
}

impl Badge {
    fn label(&self) -> Label {
        Label::new(&self.text, self.at + dvec2(0.0, 0.36 * TEXT_SIZE), TEXT_SIZE, super::INK).anchored(Anchor::Middle)
    }

    pub fn bounds(&self) -> Bounds {
        let half = dvec2((self.label().width() + 8.0).max(HEIGHT), HEIGHT) / 2.0;
        Bounds::of([self.at - half, self.at + half])
    }

    pub fn draw(&self, canvas: &mut Canvas) {
        let Bounds { min, max, .. } = self.bounds();
        canvas.group("mark", None, |canvas| {
            canvas.draw(Figure::rectangle(min, max), Style::fill(Colour::WHITE).outlined(self.colour, 2.0));
            canvas.write(self.label());
        });
    }
}

pub(super) fn place(view: &View, picture: &Picture) -> Vec<Badge> {
    if picture.routes.len() > MOST_BADGES || picture.routes.iter().all(|route| route.badge.is_none()) {
        return Vec::new();
    }
    let lines: Vec<Vec<DVec2>> = picture.routes.iter().map(|route| view.points(route.points)).collect();
    let mut badges: Vec<Badge> = Vec::new();
    for (index, route) in picture.routes.iter().enumerate() {
        let (Some(text), Some(&start)) = (&route.badge, lines[index].first()) else { continue };
        let others = || lines.iter().enumerate().filter(|&(other, _)| other != index).map(|(_, line)| line);
        let merit = |at: DVec2| {
            let legs = others().flat_map(|line| line.windows(2));
            let to_routes =
                legs.map(|leg| segment::nearest(leg[0], leg[1], at).distance(at)).fold(AMPLE_ROOM, f64::min);
            let marks = badges.iter().map(|badge| badge.at).chain(route.visits.iter().map(|&(_, at)| view.point(at)));
            let to_marks = marks.chain([start]).map(|mark| mark.distance(at)).fold(AMPLE_ROOM / 2.0, f64::min);
            to_routes + 2.0 * to_marks + 0.01 * at.distance(start)
        };
        let merits = spread_along(&lines[index]).into_iter().map(|at| (at, merit(at)));
        let at = merits.max_by(|a, b| a.1.total_cmp(&b.1)).map_or(start + dvec2(HEIGHT, -HEIGHT), |(at, _)| at);
        badges.push(Badge { text: text.clone(), at, colour: Pen::of(index).colour });
    }
    badges
}

/// Points at even steps along a line; none if it is too short to bear a badge.
fn spread_along(line: &[DVec2]) -> Vec<DVec2> {
    let length = segment::polyline_length(line);
    if length < 2.0 * HEIGHT {
        return Vec::new();
    }
    let step = length / PLACES as f64;
    let mut points = Vec::new();
    let mut ahead = step / 2.0;
    for leg in line.windows(2) {
        let leg_length = leg[0].distance(leg[1]);
        while ahead < leg_length {
            points.push(leg[0].lerp(leg[1], ahead / leg_length));
            ahead += step;
        }
        ahead -= leg_length;
    }
    points
}
