package dev.strand.index;

import dev.strand.index.segment.SubstringIndex;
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
        SubstringIndex substrings = source.segment().buildSubstringIndex();
        return snapshot -> snapshot.settings().substringIndex() ? install(substrings, snapshot) : snapshot;
    }

    private Snapshot install(SubstringIndex substrings, Snapshot snapshot) {
        return snapshot.rearranged(snapshot.segments().stream()
                .map(current -> current.segment() == source.segment() ? current.withSubstrings(substrings) : current)
                .toList());
    }
}
