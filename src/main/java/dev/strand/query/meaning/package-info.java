/**
 * Search by meaning. A {@link dev.strand.query.meaning.Shortlist} has the nearest documents and the best word matches,
 * each with both its figures. Shards' shortlists merge into that of one node, which then gives each its final score.
 */
@NullMarked
package dev.strand.query.meaning;

import org.jspecify.annotations.NullMarked;
