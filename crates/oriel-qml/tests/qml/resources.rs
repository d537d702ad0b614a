//! URLs, resources and modules.
