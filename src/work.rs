//! What each step of the search counts for. A search that ends by a count of work repeats exactly, as one that ends
//! by the clock cannot. The weights are very roughly nanoseconds on a quick machine; only their ratios matter.
