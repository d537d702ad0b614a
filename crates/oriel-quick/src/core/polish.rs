//! Layout work that waits for the next frame.
