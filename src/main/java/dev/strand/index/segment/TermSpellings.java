package dev.strand.index.segment;

import dev.strand.binary.BinaryInput;
import dev.strand.binary.BinaryOutput;
import dev.strand.strings.ByteStrings;
import dev.strand.strings.Spellings;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The spellings of those words of a numbered list that were written otherwise than they fold.
 *
 * @param packed an entry for each word, or none at all if no word has spellings
 */
record TermSpellings(ByteStrings packed) {

    static TermSpellings read(BinaryInput in) throws IOException {
        return new TermSpellings(new ByteStrings(in).pack());
    }

    void writeTo(BinaryOutput out) throws IOException {
        packed.writeTo(out);
    }

    Spellings of(int term) {
        return has(term) ? Spellings.unpack(packed.get(term)) : Spellings.NONE;
    }

    boolean isEmpty() {
        return packed.size() == 0;
    }

    /** Takes any number. */
    boolean has(int term) {
        return term >= 0 && term < packed.size() && packed.length(term) > 0;
    }

    long memoryBytes() {
        return packed.memoryBytes();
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

        /** How many have any. */
        int words() {
            return counts.size();
        }

        /** Takes the words' numbers so far, in the order that they are to have. */
        TermSpellings build(int[] order) {
            byte[][] entries = new byte[counts.isEmpty() ? 0 : order.length][];
            Arrays.setAll(
                    entries,
                    rank -> Spellings.of(counts.getOrDefault(order[rank], Map.of()))
                            .packed());
            ByteStrings packed = new ByteStrings(
                    entries.length,
                    Arrays.stream(entries).mapToInt(entry -> entry.length).sum());
            for (byte[] entry : entries) {
                packed.add(entry, 0, entry.length);
            }
            return new TermSpellings(packed.pack());
        }
    }
}
