//! Constructing, excluding and classifying codes.
