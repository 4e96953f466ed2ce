//! What every query takes for granted about the mesh. Debug builds check it whenever one is made.

use super::ids::SideId;
use super::mesh::Mesh;
use crate::geometry::{ring_edges, segment};

impl Mesh {
    /// Says which rule is broken, and where, if one is.
    pub(super) fn check_invariants(&self) -> Result<(), String> {
        for cell in 0..self.cell_count() {
            self.check_cell(cell).map_err(|rule| format!("cell {cell} {rule}"))?;
            for side in self.sides_of(cell) {
                self.check_side(side, cell).map_err(|rule| format!("side {} of cell {cell} {rule}", side.index()))?;
            }
        }
        Ok(())
    }

    fn check_cell(&self, cell: usize) -> Result<(), &'static str> {
        let outline = self.cell(cell);
        if outline.iter().any(|&point| self.lattice.snap(point) != point) {
            return Err("has a vertex off the lattice");
        }
        for (a, b) in ring_edges(outline) {
            if outline.iter().any(|&point| segment::side(a, b, point) < 0.0) {
                return Err("is not convex and counter-clockwise");
            }
            if outline.iter().all(|&point| segment::side(a, b, point) == 0.0) {
                return Err("has no area, or a side of no length");
            }
        }
        if !outline.iter().all(|&point| self.grid.at(point).contains(&(cell as u32))) {
            return Err("is missing from the grid");
        }
        Ok(())
    }

    fn check_side(&self, id: SideId, cell: usize) -> Result<(), &'static str> {
        let side = self.sides[id];
        if side.cell as usize != cell {
            return Err("names another cell as its own");
        }
        if self.sides[side.vertex].beyond.is_some() || self.points[side.vertex] != self.points[id] {
            return Err("does not start where the wall of its vertex does");
        }
        let Some(beyond) = side.beyond else { return Ok(()) };
        let twin = self.sides[beyond.twin];
        if twin.cell != beyond.cell || twin.beyond.is_none_or(|back| back.twin != id) {
            return Err("is not the twin of its twin");
        }
        if self.points[beyond.twin] != self.points[self.next(id)] || twin.vertex != self.sides[self.next(id)].vertex {
            return Err("does not end where its twin starts");
        }
        if self.part(cell) != self.part(beyond.cell as usize) {
            return Err("joins two parts");
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::map::tests::{mesh_of_room, rectangle};

    #[test]
    fn each_kind_of_damage_is_noticed() {
        fn shared(mesh: &Mesh) -> SideId {
            SideId::new(mesh.sides.iter().position(|side| side.beyond.is_some()).unwrap())
        }
        let fault_after = |damage: fn(&mut Mesh, SideId)| {
            let mut mesh = mesh_of_room(&[rectangle(4.0, 4.0, 9.0, 7.0)], 0.0);
            assert_eq!(mesh.check_invariants(), Ok(()));
            let side = shared(&mesh);
            damage(&mut mesh, side);
            mesh.check_invariants().unwrap_err()
        };
        assert!(fault_after(|mesh, side| mesh.points[side].x += 0.1 * mesh.lattice.step).contains("lattice"));
        assert!(fault_after(|mesh, _| mesh.points.swap(0, 1)).contains("convex"));
        assert!(fault_after(|mesh, side| mesh.sides[side].beyond = None).contains("twin"));
        assert!(fault_after(|mesh, side| mesh.sides[side].vertex = side).contains("side"));
    }
}
