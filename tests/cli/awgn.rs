//! Bounds on the Gaussian channel.
