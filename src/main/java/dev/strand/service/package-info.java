/** The use cases. This layer owns the indexes and the order of a write: check, index, commit, publish. */
@NullMarked
package dev.strand.service;

import org.jspecify.annotations.NullMarked;
