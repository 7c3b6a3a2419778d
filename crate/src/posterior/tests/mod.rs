mod geweke;
mod partitions;
mod runs;
