//! Models, and the delegates that views make for their rows.
