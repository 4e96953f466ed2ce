//! A small quadratic programme with soft limits, and an interior-point method that solves it.

use ringroute::prelude::*;

/// The method ends when the mean product of a limit's force and its slack is this small, or after so many steps.
const PRECISION: f64 = 1e-7;
const MOST_STEPS: usize = 25;
/// Each step aims at this share of that product, and goes this share of the way to the nearest bound.
const CENTRING: f64 = 0.1;
const TO_THE_BOUND: f64 = 0.99;

/// The most points that one limit bears on: the ends of three legs.
const MOST_TERMS: usize = 6;

/// Something that must not be above 0, as a linear function of the points' moves.
#[derive(Clone, Copy)]
pub struct Limit {
    /// Its value if nothing moves.
    pub value: f64,
    /// What each unit above 0 costs.
    pub penalty: f64,
    /// A point, and the gradient with respect to its move.
    terms: [(usize, DVec2); MOST_TERMS],
    count: usize,
}

impl Limit {
    pub fn new(value: f64, penalty: f64) -> Self {
        Self { value, penalty, terms: [(0, DVec2::ZERO); MOST_TERMS], count: 0 }
    }

    /// Adds to the gradient for a point.
    pub fn add(&mut self, point: usize, gradient: DVec2) {
        if let Some((_, sum)) = self.terms[..self.count].iter_mut().find(|(other, _)| *other == point) {
            *sum += gradient;
        } else if gradient != DVec2::ZERO {
            self.terms[self.count] = (point, gradient);
            self.count += 1;
        }
    }

    /// Whether any move changes it.
    pub fn can_change(&self) -> bool {
        self.count > 0
    }

    fn terms(&self) -> &[(usize, DVec2)] {
        &self.terms[..self.count]
    }

    fn change(&self, moves: &[DVec2]) -> f64 {
        self.terms().iter().map(|&(point, gradient)| gradient.dot(moves[point])).sum()
    }
}

/// A convex quadratic function of the points' moves.
#[derive(Clone)]
pub struct Quadratic {
    pub gradient: Vec<DVec2>,
    /// By rows, with the x and then the y of each point.
    hessian: Vec<f64>,
}

impl Quadratic {
    pub fn zero(points: usize) -> Self {
        Self { gradient: vec![DVec2::ZERO; points], hessian: vec![0.0; 4 * points * points] }
    }

    /// Adds half of `weight` times the square of a linear function.
    pub fn add_square(&mut self, weight: f64, terms: &[(usize, DVec2)]) {
        let size = 2 * self.gradient.len();
        for &(row, of_row) in terms {
            for &(column, of_column) in terms {
                let corner = 2 * row * size + 2 * column;
                let scaled = weight * of_column;
                self.hessian[corner] += of_row.x * scaled.x;
                self.hessian[corner + 1] += of_row.x * scaled.y;
                self.hessian[corner + size] += of_row.y * scaled.x;
                self.hessian[corner + size + 1] += of_row.y * scaled.y;
            }
        }
    }

    /// The same function, measured from where some moves lead.
    fn after(&self, moves: &[DVec2]) -> Self {
        let mut moved = self.clone();
        for (index, row) in self.hessian.chunks_exact(2 * moves.len()).enumerate() {
            let products = row.chunks_exact(2).zip(moves).map(|(pair, by)| pair[0] * by.x + pair[1] * by.y);
            moved.gradient[index / 2][index % 2] += products.sum::<f64>();
        }
        moved
    }

    /// The moves at which it is least, by Gaussian elimination.
    fn minimum(self) -> Vec<DVec2> {
        let mut matrix = self.hessian;
        let mut values: Vec<f64> = self.gradient.iter().flat_map(|gradient| [-gradient.x, -gradient.y]).collect();
        let size = values.len();
        for pivot in 0..size {
            for row in pivot + 1..size {
                // The matrix is symmetric, so only its upper half is kept up to date.
                let factor = matrix[pivot * size + row] / matrix[pivot * size + pivot];
                for column in row..size {
                    matrix[row * size + column] -= factor * matrix[pivot * size + column];
                }
                values[row] -= factor * values[pivot];
            }
        }
        for row in (0..size).rev() {
            let known: f64 = (row + 1..size).map(|column| matrix[row * size + column] * values[column]).sum();
            values[row] = (values[row] - known) / matrix[row * size + row];
        }
        values.chunks_exact(2).map(DVec2::from_slice).collect()
    }
}

/// What the method keeps for a limit, whose value is `excess - slack`. All stay above 0, and the force below the penalty.
#[derive(Clone, Copy)]
struct Balance {
    force: f64,
    slack: f64,
    excess: f64,
}

/// How a limit's force follows a change in its value, in one Newton step.
struct Response {
    stiffness: f64,
    /// The change in force if the value stays.
    drift: f64,
}

/// The moves that minimise `cost` and the penalties of the limits. Every move must be bounded by some limit.
pub fn solve(cost: &Quadratic, limits: &[Limit]) -> Vec<DVec2> {
    let mut moves = vec![DVec2::ZERO; cost.gradient.len()];
    let start = |limit: &Limit| {
        let force = (0.5 * limit.penalty).min(1.0);
        let room = 0.1 / (limit.penalty - force);
        Balance { force, slack: (-limit.value).max(0.0) + 0.1, excess: limit.value.max(0.0) + room }
    };
    let mut balances: Vec<Balance> = limits.iter().map(start).collect();
    let mut responses = Vec::with_capacity(limits.len());
    let mut changes = Vec::with_capacity(limits.len());
    for _ in 0..MOST_STEPS {
        let products =
            limits.iter().zip(&balances).map(|(limit, it)| it.force * it.slack + it.spare(limit) * it.excess);
        let mean_product = products.sum::<f64>() / (2 * limits.len()) as f64;
        if mean_product < PRECISION {
            break;
        }
        let aim = CENTRING * mean_product;

        let mut model = cost.after(&moves);
        responses.clear();
        for (limit, balance) in limits.iter().zip(&balances) {
            let response = balance.response(limit, limit.value + limit.change(&moves), aim);
            model.add_square(response.stiffness, limit.terms());
            for &(point, gradient) in limit.terms() {
                model.gradient[point] += gradient * (balance.force + response.drift);
            }
            responses.push(response);
        }
        let step = model.minimum();
        if !step.iter().all(|by| by.is_finite()) {
            break;
        }

        let mut share: f64 = 1.0;
        changes.clear();
        for ((limit, balance), response) in limits.iter().zip(&balances).zip(&responses) {
            let change = balance.change(limit, response.drift + response.stiffness * limit.change(&step), aim);
            share = share.min(TO_THE_BOUND * balance.room_for(limit, change));
            changes.push(change);
        }
        moves.iter_mut().zip(step).for_each(|(sum, by)| *sum += share * by);
        for (balance, change) in balances.iter_mut().zip(&changes) {
            balance.force += share * change.force;
            balance.slack += share * change.slack;
            balance.excess += share * change.excess;
        }
    }
    moves
}

impl Balance {
    /// How much more force the limit can exert before it gives way.
    fn spare(&self, limit: &Limit) -> f64 {
        limit.penalty - self.force
    }

    fn response(&self, limit: &Limit, value: f64, aim: f64) -> Response {
        let spare = self.spare(limit);
        let scale = 1.0 / (self.slack * spare + self.excess * self.force);
        let stiffness = self.force * spare * scale;
        Response { stiffness, drift: stiffness * value + aim * (spare - self.force) * scale }
    }

    /// The changes that go with a change in force, for both products to become `aim`.
    fn change(&self, limit: &Limit, force: f64, aim: f64) -> Self {
        Self {
            force,
            slack: (aim - self.slack * force) / self.force - self.slack,
            excess: (aim + self.excess * force) / self.spare(limit) - self.excess,
        }
    }

    /// The share of a change at which something would reach 0.
    fn room_for(&self, limit: &Limit, change: Self) -> f64 {
        let pairs = [
            (self.force, change.force),
            (self.spare(limit), -change.force),
            (self.slack, change.slack),
            (self.excess, change.excess),
        ];
        pairs.iter().filter(|(now, by)| now + 1.1 * by < 0.0).map(|(now, by)| -now / by).fold(f64::INFINITY, f64::min)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The least of ½|p|² − 3x − 4y, which is at (3, 4), with x + y at most 1 under some penalty.
    fn solved(penalty: f64) -> DVec2 {
        let mut cost = Quadratic::zero(1);
        cost.gradient[0] = DVec2::new(-3.0, -4.0);
        cost.add_square(1.0, &[(0, DVec2::X)]);
        cost.add_square(1.0, &[(0, DVec2::Y)]);
        let mut limit = Limit::new(-1.0, penalty);
        limit.add(0, DVec2::ONE);
        solve(&cost, &[limit])[0]
    }

    #[test]
    fn a_limit_holds_until_its_penalty_is_too_low() {
        assert!(solved(100.0).distance(DVec2::new(0.0, 1.0)) < 1e-5, "{}", solved(100.0));
        assert!(solved(1.0).distance(DVec2::new(2.0, 3.0)) < 1e-5, "{}", solved(1.0));
    }
}
