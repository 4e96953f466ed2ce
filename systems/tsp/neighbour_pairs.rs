//! The pairs of points that lie near each other in every direction, among which a short tour finds nearly all its edges.

use super::City;
use glam::DVec2;
use spade::{DelaunayTriangulation, HasPosition, Point2, Triangulation};

struct Site {
    at: Point2<f64>,
    city: City,
}

impl HasPosition for Site {
    type Scalar = f64;

    fn position(&self) -> Point2<f64> {
        self.at
    }
}

/// The edges of the Delaunay triangulation, and the other diagonal of each two triangles that share an edge. Points in
/// one place are paired in a row, and the first of them stands for all. A pair may come twice.
pub fn neighbour_pairs(points: impl Iterator<Item = (City, DVec2)>) -> Vec<[City; 2]> {
    let site =
        |(city, at): (City, DVec2)| Site { at: spade::mitigate_underflow(Point2::new(at.x + 0.0, at.y + 0.0)), city };
    let mut sites: Vec<Site> = points.map(site).collect();
    sites.sort_by(|a, b| a.at.x.total_cmp(&b.at.x).then(a.at.y.total_cmp(&b.at.y)));
    let alike = sites.windows(2).filter(|pair| pair[0].at == pair[1].at);
    let mut pairs: Vec<[City; 2]> = alike.map(|pair| [pair[0].city, pair[1].city]).collect();
    sites.dedup_by_key(|site| site.at);
    let Ok(triangles) = DelaunayTriangulation::<Site>::bulk_load(sites) else { return pairs };
    for edge in triangles.undirected_edges() {
        pairs.push(edge.vertices().map(|vertex| vertex.data().city));
        let edge = edge.as_directed();
        if let (Some(left), Some(right)) = (edge.opposite_vertex(), edge.rev().opposite_vertex()) {
            pairs.push([left.data().city, right.data().city]);
        }
    }
    pairs
}
