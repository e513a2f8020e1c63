package dev.strand.strings;

import dev.strand.Internal;

/** The file of a {@link SuffixArray} is damaged, or has been given up. The text can still be scanned. */
@Internal
public final class SuffixesLost extends RuntimeException {

    private static final long serialVersionUID = 1;

    SuffixesLost() {
        super("The file of a suffix array is damaged or gone");
    }
}
