package dev.strand.query;

import dev.strand.Internal;
import dev.strand.index.Hit;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A hit that has left its segment, and so brings what it was sorted by. */
@Internal
public interface SortedHit extends Hit {

    List<byte @Nullable []> sortValues();
}
