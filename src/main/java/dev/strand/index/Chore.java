package dev.strand.index;

import java.util.List;
import java.util.function.UnaryOperator;

/** Work that makes an index faster or smaller, and changes no answer. */
sealed interface Chore permits Merge, Seal {

    /** The segments that it works on. */
    List<LiveSegment> sources();

    /** The heap that it needs beyond {@link Index#choreBytes}. */
    long borrowedBytes();

    /** Does the slow part, holding no lock, and returns the quick change that puts its result in a later snapshot. */
    UnaryOperator<Snapshot> prepare();
}
