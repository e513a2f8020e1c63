/** The use cases. This layer owns the indexes and the order of a write: read and check, then index, then publish. */
@NullMarked
package dev.strand.service;

import org.jspecify.annotations.NullMarked;
