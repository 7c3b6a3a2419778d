//! Reads the points in a data file.
