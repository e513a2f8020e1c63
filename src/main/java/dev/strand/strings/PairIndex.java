package dev.strand.strings;

import dev.strand.Internal;
import dev.strand.binary.BinaryInput;
import dev.strand.binary.BinaryOutput;
import java.io.IOException;
import java.util.Arrays;

/**
 * Where each two symbols of a sequence stand side by side. For {@code banana}, {@code an} is at 1 and 3.
 *
 * <p>It is a suffix array sorted by two symbols and then by position, so a pair's places come out ascending. Like a
 * {@link SuffixArray} it may move to a mapped file, and then throws {@link SuffixesLost} if that is damaged.
 */
@Internal
public final class PairIndex {

    /** The places of one pair. */
    public record Run(int from, int to) {

        public int size() {
            return to - from;
        }
    }

    /** Tells where each symbol stands. No position has two, and it may have none. */
    public interface Symbols {
        /** Ascending. */
        int[] placesOf(int symbol);
    }

    private static final Run NOWHERE = new Run(0, 0);

    /** An entry of the directory is a pair's second symbol, and where its run starts. */
    private static final int ENTRY = 2;

    /** For each symbol, the first entry of the pairs that start with it. */
    private final CompactInts firstEntries;

    /** The directory, one more entry to end it, and the runs. */
    private final PackedInts packed;

    /** The symbols are the numbers below the count, and their positions are below the length. */
    public PairIndex(int count, int length, Symbols symbols) {
        Sorter sorter = new Sorter(count, length, symbols);
        this.firstEntries = new CompactInts(sorter.firstEntries);
        this.packed = sorter.sort();
    }

    /** Reads what {@link #writeHeadTo} wrote. The bulk is read later, as that of all parts of a file comes last. */
    public static Head readHead(BinaryInput in) throws IOException {
        CompactInts firstEntries = new CompactInts(in);
        PackedInts.Shape shape = PackedInts.Shape.read(in);
        return bulk -> new PairIndex(firstEntries, new PackedInts(shape, bulk));
    }

    public interface Head {
        PairIndex readBulk(BinaryInput in) throws IOException;
    }

    private PairIndex(CompactInts firstEntries, PackedInts packed) {
        this.firstEntries = firstEntries;
        this.packed = packed;
    }

    public void writeHeadTo(BinaryOutput out) throws IOException {
        firstEntries.writeTo(out);
        packed.shape().writeTo(out);
    }

    public void writeBulkTo(BinaryOutput out) throws IOException {
        packed.writeBlocksTo(out);
    }

    public Residence residence() {
        return packed.residence();
    }

    public Run find(int first, int second) {
        PackedInts.Reader reader = packed.new Reader();
        for (int low = firstEntries.get(first), high = firstEntries.get(first + 1); low < high; ) {
            int middle = (low + high) >>> 1;
            int found = reader.get(ENTRY * middle);
            if (found == second) {
                return new Run(reader.get(ENTRY * middle + 1), reader.get(ENTRY * (middle + 1) + 1));
            }
            low = found < second ? middle + 1 : low;
            high = found < second ? high : middle;
        }
        return NOWHERE;
    }

    /** Those of the pair's first symbol, ascending. */
    public int[] places(Run run) {
        return packed.new Reader().toArray(run.from, run.to);
    }

    /** The heap that it holds beside its {@link #residence}. */
    public long tableBytes() {
        return firstEntries.memoryBytes();
    }

    /** The lists are in order of the second symbol and the position, so one counting sort by the first is all. */
    private static final class Sorter {

        private interface Visitor {
            void visit(int first, int second, int position);
        }

        private final Symbols places;
        private final int symbols;

        /** At each position, one more than its symbol, or zero if it has none. */
        private final PagedInts sequence;

        private final int[] firstEntries;
        private final int[] firstPlaces;

        Sorter(int symbols, int length, Symbols places) {
            this.places = places;
            this.symbols = symbols;
            this.sequence = new PagedInts(length);
            for (int symbol = 0; symbol < symbols; symbol++) {
                for (int position : places.placesOf(symbol)) {
                    sequence.set(position, symbol + 1);
                }
            }
            this.firstEntries = new int[symbols + 1];
            this.firstPlaces = new int[symbols + 1];
            count();
        }

        private void count() {
            int[] lastSeconds = noSeconds();
            forEachPair((first, second, position) -> {
                firstEntries[first + 1] += lastSeconds[first] == second ? 0 : 1;
                firstPlaces[first + 1]++;
                lastSeconds[first] = second;
            });
            Arrays.parallelPrefix(firstEntries, Integer::sum);
            firstPlaces[0] = firstEntries[symbols] == 0 ? 0 : ENTRY * (firstEntries[symbols] + 1);
            Arrays.parallelPrefix(firstPlaces, Integer::sum);
        }

        PackedInts sort() {
            int size = firstPlaces[symbols];
            PagedInts sorted = new PagedInts(size);
            int[] nextEntries = firstEntries.clone();
            int[] nextPlaces = firstPlaces.clone();
            int[] lastSeconds = noSeconds();
            forEachPair((first, second, position) -> {
                if (lastSeconds[first] != second) {
                    lastSeconds[first] = second;
                    sorted.set(ENTRY * nextEntries[first], second);
                    sorted.set(ENTRY * nextEntries[first]++ + 1, nextPlaces[first]);
                }
                sorted.set(nextPlaces[first]++, position);
            });
            if (size > 0) {
                sorted.set(ENTRY * firstEntries[symbols] + 1, size);
            }
            int bound = Math.max(size + 1, Math.max(symbols, sequence.size()));
            return new PackedInts(sorted, size, bound, Arrays.hashCode(firstPlaces));
        }

        private int[] noSeconds() {
            int[] none = new int[symbols];
            Arrays.fill(none, -1);
            return none;
        }

        private void forEachPair(Visitor visitor) {
            for (int second = 0; second < symbols; second++) {
                for (int position : places.placesOf(second)) {
                    int first = position == 0 ? -1 : sequence.get(position - 1) - 1;
                    if (first >= 0) {
                        visitor.visit(first, second, position - 1);
                    }
                }
            }
        }
    }
}
