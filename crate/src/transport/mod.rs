//! Optimal transport between weighted point sets. Knows nothing of flows.
