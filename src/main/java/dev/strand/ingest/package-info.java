/** From the bytes of a request to valid documents, or to a refusal that names the line. Input is read as a stream. */
@NullMarked
package dev.strand.ingest;

import org.jspecify.annotations.NullMarked;
