package dev.strand.index;

import dev.strand.strings.SuffixArray;
import java.util.List;
import java.util.function.UnaryOperator;

/** Gives a fresh segment its suffix array. */
record Seal(LiveSegment source) implements Chore {

    @Override
    public List<LiveSegment> sources() {
        return List.of(source);
    }

    @Override
    public UnaryOperator<Snapshot> prepare() {
        SuffixArray suffixes = source.segment().buildSuffixArray();
        return snapshot -> snapshot.settings().substringIndex() ? install(suffixes, snapshot) : snapshot;
    }

    private Snapshot install(SuffixArray suffixes, Snapshot snapshot) {
        return snapshot.rearranged(snapshot.segments().stream()
                .map(current -> current.segment() == source.segment() ? current.withSuffixes(suffixes) : current)
                .toList());
    }
}
