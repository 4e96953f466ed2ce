//! `fit_sorties`: takes back the new lanes and witnesses that ask for more than one sortie can do.
//!
//! Such a witness comes back with no margin, if it had one. What is then still out of range is retired, and the floor
//! that it stood for gets witnesses of its own.
//!
//! Runs after any system that adds goals. Reads `Witness` on the goals, and retires and adds goals.

use ringroute::prelude::*;

fn fit_sorties(mut lookout: Lookout, mut tour: Tour, witnesses: Query<&Witness>, mut checked: Local<usize>) {
    let mut route = tour.edit();
    if route.sortie_limit().is_infinite() {
        return;
    }
    let too_far: Vec<usize> = (*checked..route.goals().len()).filter(|&goal| !route.is_in_range(goal)).collect();
    *checked = route.goals().len();
    for goal in too_far {
        match witnesses.get(tour.goals().entity(goal)) {
            Ok(&witness) if witness.margin > 0.0 => _ = lookout.renew_witness(&mut tour, goal, witness, 0.0),
            Ok(_) => lookout.retire_witness(&mut tour, goal),
            Err(_) if tour.goals().partner(goal).is_some_and(|partner| goal < partner) => tour.retire_goal(goal),
            Err(_) => {}
        }
    }
}

pub fn register(registry: &mut Registry) {
    let help = "Narrows or retires the new witnesses and lanes that no sortie can reach within its limit.";
    registry
        .add("fit_sorties", Stage::Extract, help, fit_sorties)
        .also_in(Stage::Until)
        .also_in(Stage::Mend)
        .provides("watching");
}
