//! Configuration and graph files.
