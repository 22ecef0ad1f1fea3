"""One adapter a peer: how to call it, and how to read its answer."""
