//! Generators and batches.
