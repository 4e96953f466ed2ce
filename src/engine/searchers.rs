//! The searchers of one trial: worlds that run the schedule side by side, and meet at fixed points of their work.
//!
//! What a searcher gets at a meeting depends on the others' work alone, and never on their speed. So a trial gives the
//! same route on any number of threads; with too few, its searchers take turns.

use bevy_ecs::prelude::Resource;
use std::any::Any;
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};

type Offer = Arc<dyn Any + Send + Sync>;

/// This world's place among the searchers of its trial.
///
/// A trial has one searcher, unless it has no time limit and a system was registered with
/// [`searchers`](super::Registration::searchers). Each has its own stream of chance, and the best route counts.
#[derive(Resource)]
pub struct Searchers {
    index: usize,
    team: Arc<Team>,
}

/// What the searchers of a trial share.
pub(super) struct Team {
    state: Mutex<State>,
    changed: Condvar,
}

struct State {
    members: Vec<Member>,
    /// How many more searchers may run at present.
    free_threads: usize,
}

#[derive(Clone, Default)]
struct Member {
    /// By rising meeting. Those that nobody can ask for any more are dropped.
    offers: Vec<(u64, Offer)>,
    has_left: bool,
}

impl Member {
    fn last_meeting(&self) -> Option<u64> {
        self.offers.last().map(|&(meeting, _)| meeting)
    }
}

/// A searcher's right to run. Dropping it leaves the team, so that nobody waits for one that has ended or failed.
pub(super) struct Turn<'a> {
    team: &'a Team,
    index: usize,
}

impl Team {
    pub fn new(searchers: usize, threads: usize) -> Arc<Self> {
        let state = State { members: vec![Member::default(); searchers], free_threads: threads.max(1) };
        Arc::new(Self { state: Mutex::new(state), changed: Condvar::new() })
    }

    /// Waits for a free thread.
    pub fn join(self: &Arc<Self>, index: usize) -> (Searchers, Turn<'_>) {
        drop(self.resume(self.lock(), |_| true));
        (Searchers { index, team: self.clone() }, Turn { team: self, index })
    }

    fn lock(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Takes a thread, once one is free and the state is ready.
    fn resume<'a>(&self, state: MutexGuard<'a, State>, is_ready: impl Fn(&State) -> bool) -> MutexGuard<'a, State> {
        let waited = self.changed.wait_while(state, |state| state.free_threads == 0 || !is_ready(state));
        let mut state = waited.unwrap_or_else(PoisonError::into_inner);
        state.free_threads -= 1;
        state
    }
}

impl Drop for Turn<'_> {
    fn drop(&mut self) {
        let mut state = self.team.lock();
        state.members[self.index].has_left = true;
        state.free_threads += 1;
        self.team.changed.notify_all();
    }
}

impl Searchers {
    /// A searcher with this index that meets no other.
    pub(super) fn alone(index: usize) -> Self {
        let team = Team::new(index + 1, 1);
        team.lock().members[..index].iter_mut().for_each(|member| member.has_left = true);
        Self { index, team }
    }

    /// Which of them this is, from 0.
    pub fn index(&self) -> usize {
        self.index
    }

    /// How many there are.
    pub fn count(&self) -> usize {
        self.team.lock().members.len()
    }

    /// Makes an offer at a numbered meeting, waits for the others, and gives theirs in order. Numbers rise. Of a searcher
    /// that skips the meeting, its next offer counts; and of one that has ended, its last. Offers of another type are
    /// passed over.
    pub fn meet<T: Send + Sync + 'static>(&self, meeting: u64, offer: Arc<T>) -> Vec<Arc<T>> {
        let mut state = self.team.lock();
        let staying = state.members.iter().filter(|member| !member.has_left);
        let earliest = staying.map(Member::last_meeting).min().flatten();
        let own = &mut state.members[self.index];
        let meeting = own.last_meeting().map_or(meeting, |last| meeting.max(last.saturating_add(1)));
        own.offers.retain(|&(earlier, _)| Some(earlier) >= earliest);
        own.offers.push((meeting, offer));
        state.free_threads += 1;
        self.team.changed.notify_all();

        let has_come = |member: &Member| member.has_left || member.last_meeting() >= Some(meeting);
        let state = self.team.resume(state, |state| state.members.iter().all(has_come));
        let others = state.members.iter().enumerate().filter(|&(index, _)| index != self.index);
        let offer_of = |(_, member): (usize, &Member)| {
            let (_, offer) = member.offers.iter().find(|&&(later, _)| later >= meeting).or(member.offers.last())?;
            offer.clone().downcast().ok()
        };
        others.filter_map(offer_of).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn offers_are_the_same_on_any_number_of_threads() {
        let meetings: [&[u64]; 3] = [&[1, 2, 3, 4, 9], &[2, 4], &[1, 3, 5]];
        let expected =
            [vec![[2, 1], [2, 3], [4, 3], [4, 5], [4, 5]], vec![[2, 3], [4, 5]], vec![[1, 2], [3, 4], [9, 4]]];
        for threads in (1..=3).cycle().take(60) {
            let team = Team::new(3, threads);
            std::thread::scope(|scope| {
                for index in 0..3 {
                    let (team, expected) = (&team, &expected[index]);
                    scope.spawn(move || {
                        let (searcher, _turn) = team.join(index);
                        for (&meeting, expected) in meetings[index].iter().zip(expected) {
                            assert_eq!(searcher.meet(meeting, Arc::new(meeting)), expected.map(Arc::new));
                        }
                    });
                }
            });
        }
    }
}
