/** How any layer turns a request down. The web layer gives each {@link dev.strand.problem.Reason} its status. */
@NullMarked
package dev.strand.problem;

import org.jspecify.annotations.NullMarked;
