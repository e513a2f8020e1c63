package dev.strand.index.segment;

import dev.strand.binary.BinaryInput;
import dev.strand.binary.BinaryOutput;
import dev.strand.strings.Spellings;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** The spellings of those words of a numbered list that were written otherwise than they fold. */
record TermSpellings(Int2ObjectMap<Spellings> byTerm) {

    static TermSpellings read(BinaryInput in) throws IOException {
        Int2ObjectMap<Spellings> byTerm = new Int2ObjectOpenHashMap<>(0);
        for (int term : in.readInts()) {
            byTerm.put(term, Spellings.read(in));
        }
        return new TermSpellings(byTerm);
    }

    void writeTo(BinaryOutput out) throws IOException {
        int[] terms = byTerm.keySet().intStream().sorted().toArray();
        out.write(terms);
        for (int term : terms) {
            of(term).writeTo(out);
        }
    }

    Spellings of(int term) {
        return byTerm.getOrDefault(term, Spellings.NONE);
    }

    boolean isEmpty() {
        return byTerm.isEmpty();
    }

    boolean has(int term) {
        return byTerm.containsKey(term);
    }

    long memoryBytes() {
        return (long) byTerm.size() * Spellings.TYPICAL_BYTES;
    }

    static final class Builder {

        private final Int2ObjectMap<Map<String, Long>> counts = new Int2ObjectOpenHashMap<>(0);
        private final Workspace workspace;

        Builder(Workspace workspace) {
            this.workspace = workspace;
        }

        /** Takes one occurrence of a word, with null if it is written as it folds. */
        void add(int term, @Nullable String spelling) {
            if (spelling != null) {
                long count =
                        counts.computeIfAbsent(term, unused -> new HashMap<>()).merge(spelling, 1L, Long::sum);
                workspace.grow(count == 1 ? Workspace.PER_SPELLING : 0);
            }
        }

        TermSpellings build(IntUnaryOperator renumbered) {
            Int2ObjectMap<Spellings> byTerm = new Int2ObjectOpenHashMap<>(counts.size());
            counts.int2ObjectEntrySet()
                    .forEach(
                            term -> byTerm.put(renumbered.applyAsInt(term.getIntKey()), Spellings.of(term.getValue())));
            return new TermSpellings(byTerm);
        }
    }
}
