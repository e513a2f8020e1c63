/** The same use cases on a cluster. None of this exists unless {@code strand.cluster.bootstrap-servers} is set. */
@NullMarked
package dev.strand.service.clustered;

import org.jspecify.annotations.NullMarked;
