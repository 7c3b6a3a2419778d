//! What can be learned from a fit: its density, clusters, bands, scores and studies.
