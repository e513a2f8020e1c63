/** All that can be read from an index at one moment, behind one interface for a snapshot and for shards. */
@NullMarked
package dev.strand.query.view;

import org.jspecify.annotations.NullMarked;
