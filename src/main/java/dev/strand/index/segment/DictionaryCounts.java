package dev.strand.index.segment;

import dev.strand.analysis.DictionaryWords;
import dev.strand.analysis.MappedText;
import dev.strand.analysis.Spelling;
import dev.strand.binary.BinaryInput;
import dev.strand.binary.BinaryOutput;
import dev.strand.problem.Allowance;
import dev.strand.strings.ByteStringSet;
import dev.strand.strings.ByteStrings;
import dev.strand.strings.CompactInts;
import dev.strand.strings.Keyword;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The words that a dictionary finds in a segment's unspaced text, in byte order. They are counted and suggested, and
 * a search finds them by their characters, so they need no postings.
 */
record DictionaryCounts(ByteStrings words, CompactInts documents, CompactInts occurrences, TermSpellings spellings) {

    /** Most segments share it. */
    private static final DictionaryCounts NONE = new Builder(new Workspace(Allowance.UNLIMITED)).sorted();

    static DictionaryCounts read(BinaryInput in) throws IOException {
        DictionaryCounts read = new DictionaryCounts(
                new ByteStrings(in), new CompactInts(in), new CompactInts(in), TermSpellings.read(in));
        return read.words.size() == 0 ? NONE : read;
    }

    void writeTo(BinaryOutput out) throws IOException {
        words.writeTo(out);
        documents.writeTo(out);
        occurrences.writeTo(out);
        spellings.writeTo(out);
    }

    boolean has(byte[] word) {
        int at = words.countBelow(word, false);
        return at < words.size() && words.holds(at, word, 0, word.length);
    }

    /** The numbers of those with the prefix. */
    int[] starting(byte[] prefix) {
        if (words.size() == 0) {
            return IntArrays.EMPTY_ARRAY;
        }
        // No UTF-8 has this byte, so all words with the prefix sort before it.
        byte[] beyond = Arrays.copyOf(prefix, prefix.length + 1);
        beyond[prefix.length] = (byte) 0xFF;
        return IntStream.range(words.countBelow(prefix, false), words.countBelow(beyond, false))
                .toArray();
    }

    void addTo(List<Keyword> keywords) {
        for (int word = 0; word < words.size(); word++) {
            keywords.add(new Keyword(words.get(word), documents.get(word), occurrences.get(word), spellings.of(word)));
        }
    }

    long memoryBytes() {
        return words.memoryBytes() + documents.memoryBytes() + occurrences.memoryBytes() + spellings.memoryBytes();
    }

    static final class Builder {

        private final ByteStringSet words = new ByteStringSet(0, 0);
        private final IntArrayList documents = new IntArrayList();
        private final IntArrayList occurrences = new IntArrayList();
        private final IntArrayList lastDocs = new IntArrayList();
        private final TermSpellings.Builder spellings;
        private final Workspace workspace;
        private @Nullable DictionaryWords dictionary;

        Builder(Workspace workspace) {
            this.spellings = new TermSpellings.Builder(workspace);
            this.workspace = workspace;
        }

        /** Takes the bytes of a run of touching characters, which may be none. Documents come in order. */
        void addRun(int doc, MappedText value, int start, int end) {
            if (start < end) {
                dictionary = dictionary == null ? new DictionaryWords() : dictionary;
                dictionary.split(value.bytes(), start, end, (from, to) -> addWord(doc, value, from, to));
            }
        }

        DictionaryCounts build() {
            return documents.isEmpty() ? NONE : sorted();
        }

        private void addWord(int doc, MappedText value, int start, int end) {
            int word = words.add(value.bytes(), start, end);
            if (word == documents.size()) {
                workspace.growByTerm(end - start);
                documents.add(0);
                occurrences.add(0);
                lastDocs.add(-1);
            }
            documents.elements()[word] += lastDocs.set(word, doc) == doc ? 0 : 1;
            occurrences.elements()[word]++;
            spellings.add(word, Spelling.of(value, start, end));
        }

        private DictionaryCounts sorted() {
            ByteStrings unsorted = words.strings();
            int[] order = IntStream.range(0, unsorted.size()).toArray();
            IntArrays.quickSort(order, unsorted::compare);
            ByteStrings sorted = new ByteStrings(order.length, unsorted.totalBytes());
            for (int word : order) {
                sorted.add(unsorted.get(word), 0, unsorted.length(word));
            }
            return new DictionaryCounts(
                    sorted.pack(),
                    new CompactInts(Arrays.stream(order).map(documents::getInt).toArray()),
                    new CompactInts(
                            Arrays.stream(order).map(occurrences::getInt).toArray()),
                    spellings.build(order));
        }
    }
}
