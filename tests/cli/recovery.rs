//! Results that are stale, orphaned or cut off.
