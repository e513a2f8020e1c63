/** Who may do what: keys, tenant tokens, and the {@link dev.strand.access.Grant} that each comes to. */
@NullMarked
package dev.strand.access;

import org.jspecify.annotations.NullMarked;
