//! Typed indices, so that a side cannot be taken for a corner.

use std::num::NonZeroU32;
use std::ops::{Index, IndexMut};

/// Declares an index into vectors. It counts from 1 inside, so that an `Option` of it takes no more room.
macro_rules! typed_index {
    ($(#[$docs:meta])* $name:ident) => {
        $(#[$docs])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub(super) struct $name(NonZeroU32);

        impl $name {
            #[inline]
            pub fn new(index: usize) -> Self {
                Self(NonZeroU32::MIN.saturating_add(index as u32))
            }

            #[inline]
            pub fn index(self) -> usize {
                self.0.get() as usize - 1
            }
        }

        impl Default for $name {
            fn default() -> Self {
                Self::new(0)
            }
        }

        typed_index!(@into $name, Vec<T>);
        typed_index!(@into $name, [T]);
    };
    (@into $name:ident, $list:ty) => {
        impl<T> Index<$name> for $list {
            type Output = T;

            #[inline]
            fn index(&self, id: $name) -> &T {
                &self[id.index()]
            }
        }

        impl<T> IndexMut<$name> for $list {
            #[inline]
            fn index_mut(&mut self, id: $name) -> &mut T {
                &mut self[id.index()]
            }
        }
    };
}

typed_index! {
    /// One side of one cell. A side that two cells share has an index in each.
    SideId
}

typed_index! {
    /// A reflex corner of the map.
    CornerId
}
