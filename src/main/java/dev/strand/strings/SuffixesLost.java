package dev.strand.strings;

import dev.strand.Internal;

/** The file of a {@link SuffixArray} or {@link PairIndex} is damaged or given up. There is always a slower way. */
@Internal
public final class SuffixesLost extends RuntimeException {

    private static final long serialVersionUID = 1;

    SuffixesLost() {
        super("The file of a suffix array is damaged or gone");
    }
}
