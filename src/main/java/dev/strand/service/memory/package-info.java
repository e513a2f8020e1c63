/** The books of the heap. Requests reach them through {@code Admission}, and data through an account. */
@NullMarked
package dev.strand.service.memory;

import org.jspecify.annotations.NullMarked;
