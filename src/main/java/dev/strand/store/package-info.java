/**
 * The data directory. {@link dev.strand.store.Database} is the truth, and each kind of data has a class that owns its
 * tables. {@link dev.strand.store.SegmentCache} only makes a restart quick, and may be deleted at any time.
 */
@NullMarked
package dev.strand.store;

import org.jspecify.annotations.NullMarked;
