//! Pictures and the replay page.
