/** The use cases. They work on interfaces that {@code local} and {@code clustered} implement. */
@NullMarked
package dev.strand.service;

import org.jspecify.annotations.NullMarked;
