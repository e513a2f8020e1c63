package dev.strand.strings;

import dev.strand.Internal;
import dev.strand.binary.BinaryInput;
import dev.strand.binary.BinaryOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;

/**
 * The suffixes of a UTF-8 text in sorted order, so that all occurrences of a pattern lie side by side.
 *
 * <p>For {@code banana} the order is {@code a, ana, anana, banana, na, nana}, stored as {@code 5 3 1 0 4 2}. Two binary
 * searches find the run that starts with {@code ana}: 3 and 1. Suffixes that start inside a code point are left out.
 */
public final class SuffixArray {

    /** The samples add half a percent to the array, and leave nine steps of a search to touch the text. */
    private static final int SAMPLE_STEP = 512;

    /** What may follow a byte: the end of the text, which sorts first, or any byte. */
    private static final int FOLLOWERS = 257;

    private final byte[] text;
    private final AsciiCase letters;
    private final PackedInts starts;

    /** The first eight bytes of every 512th suffix. A step here misses the cache once, a step in the array twice. */
    private final long[] samples;

    /** For each two bytes, the rank of the first suffix that starts with them or with later ones. */
    private final CompactInts pairRanks;

    /** Sorts the suffixes of a text that will not change, in linear time. */
    public SuffixArray(byte[] text) {
        this(text, AsciiCase.KEPT);
    }

    /** The same, for a text that is read that way. */
    @Internal
    public SuffixArray(byte[] text, AsciiCase letters) {
        PagedInts sorted = InducedSorter.sort(text, letters);
        // The suffixes that start with a continuation byte, 0x80 to 0xBF, are one run.
        int runStart = 0;
        int runLength = 0;
        for (byte symbol : text) {
            runStart += symbol >= 0 ? 1 : 0;
            runLength += symbol < (byte) 0xC0 ? 1 : 0;
        }
        int size = text.length - runLength;
        sorted.moveDown(runStart + runLength, runStart, size - runStart);

        this.text = text;
        this.letters = letters;
        this.samples = new long[(size + SAMPLE_STEP - 1) / SAMPLE_STEP];
        Arrays.setAll(samples, i -> headAt(sorted.get(i * SAMPLE_STEP)));
        this.pairRanks = pairRanks(text, letters);
        this.starts = new PackedInts(sorted, size, text.length, Arrays.hashCode(samples));
    }

    /** Reads the array that was written for this same text. From a file, the suffixes are mapped. */
    public SuffixArray(byte[] text, BinaryInput in) throws IOException {
        this(text, AsciiCase.KEPT, in);
    }

    @Internal
    public SuffixArray(byte[] text, AsciiCase letters, BinaryInput in) throws IOException {
        this.text = text;
        this.letters = letters;
        this.samples = in.readLongs();
        this.pairRanks = new CompactInts(in);
        this.starts = new PackedInts(PackedInts.Shape.read(in), in);
    }

    /** Writes all but the text. */
    public void writeTo(BinaryOutput out) throws IOException {
        out.write(samples);
        pairRanks.writeTo(out);
        starts.shape().writeTo(out);
        starts.writeBlocksTo(out);
    }

    /** Where the suffixes are. They are nearly all of its size, and the last thing that it writes. */
    @Internal
    public Residence residence() {
        return starts.residence();
    }

    /**
     * For each array, the ranks of the suffixes that start with a UTF-8 pattern, in O(m log n). The searches take their
     * steps together, so that they wait for memory together.
     */
    public static List<Range> find(List<SuffixArray> arrays, byte[] pattern) {
        List<Range> ranges = new ArrayList<>(arrays.size());
        if (pattern.length <= 2) {
            int pair = pairAt(pattern, 0, AsciiCase.KEPT);
            int next = pair + (pattern.length == 1 ? FOLLOWERS : 1);
            arrays.forEach(array -> ranges.add(new Range(array.pairRanks.get(pair), array.pairRanks.get(next))));
            return ranges;
        }
        List<Descent> descents = new ArrayList<>(arrays.size());
        arrays.forEach(array -> descents.add(array.new Descent(pattern)));
        Descent[] going = descents.toArray(new Descent[0]);
        for (int count = going.length, left; count > 0; count = left) {
            for (int i = 0; i < count; i++) {
                going[i].fetch();
            }
            left = 0;
            for (int i = 0; i < count; i++) {
                going[left] = going[i];
                left += going[i].step() ? 1 : 0;
            }
        }
        descents.forEach(descent -> ranges.add(descent.range()));
        return ranges;
    }

    /** Reports where those suffixes of the range start that do so before {@code end}, in no useful order. */
    public void forEachStart(Range range, int end, IntConsumer found) {
        PackedInts.Reader reader = starts.new Reader();
        for (int rank = range.from(); rank < range.to(); rank++) {
            int start = reader.get(rank);
            if (start < end) {
                found.accept(start);
            }
        }
    }

    public int size() {
        return starts.size();
    }

    /** Where the suffix of that rank starts. */
    public int start(int rank) {
        return starts.new Reader().get(rank);
    }

    /** How many bytes, up to the cap, the suffix of that rank shares with the one before it. */
    public int sharedWithPrevious(int rank, int cap) {
        return rank == 0 ? 0 : sharedBetween(start(rank - 1), start(rank), cap);
    }

    PackedInts.Reader reader() {
        return starts.new Reader();
    }

    /** All ranks in about that many runs, of which no two have a first byte in common. */
    @Internal
    public List<Range> cutAtFirstBytes(int runs) {
        List<Range> ranges = new ArrayList<>();
        for (int first = 1, from = 0; first <= 256 && from < size(); first++) {
            int to = pairRanks.get(first * FOLLOWERS);
            if (to == size() || to - from > size() / runs) {
                ranges.add(new Range(from, to));
                from = to;
            }
        }
        return ranges;
    }

    /** Heap held, without the text. */
    public long memoryBytes() {
        return residence().heapBytes() + tableBytes();
    }

    /** The heap that it holds beside its {@link #residence}. */
    @Internal
    public long tableBytes() {
        return (long) samples.length * Long.BYTES + pairRanks.memoryBytes();
    }

    int sharedBetween(int first, int second, int cap) {
        int most = Math.min(cap, text.length - Math.max(first, second));
        int shared = 0;
        for (; shared + Long.BYTES <= most; shared += Long.BYTES) {
            long differences = letters.readLong(text, first + shared) ^ letters.readLong(text, second + shared);
            if (differences != 0) {
                return shared + Long.numberOfTrailingZeros(differences) / Byte.SIZE;
            }
        }
        while (shared < most && letters.read(text, first + shared) == letters.read(text, second + shared)) {
            shared++;
        }
        return shared;
    }

    /** The first sample from {@code from} on that is above the head. It is nearly always close by. */
    private int firstSampleAbove(long head, int from) {
        int low = from;
        int high = from;
        for (int step = 1; high < samples.length && samples[high] <= head; step *= 2) {
            low = high + 1;
            high = Math.min(samples.length, high + step);
        }
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (samples[middle] <= head) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private long headAt(int start) {
        return Bytes.head(letters.read(text, start, start + Math.min(Long.BYTES, text.length - start)), 0, 0x00);
    }

    private static CompactInts pairRanks(byte[] text, AsciiCase letters) {
        int[] ranks = new int[256 * FOLLOWERS + 1];
        for (int at = 0; at < text.length; at++) {
            ranks[pairAt(text, at, letters) + 1] += text[at] < (byte) 0xC0 ? 0 : 1;
        }
        for (int pair = 1; pair < ranks.length; pair++) {
            ranks[pair] += ranks[pair - 1];
        }
        return new CompactInts(ranks);
    }

    private static int pairAt(byte[] bytes, int at, AsciiCase letters) {
        int follower = at + 1 < bytes.length ? (letters.read(bytes, at + 1) & 0xFF) + 1 : 0;
        return (letters.read(bytes, at) & 0xFF) * FOLLOWERS + follower;
    }

    /** A binary search of the samples and then of the suffixes, until one of these matches or none is left. */
    private final class Descent {

        private final byte[] pattern;
        private final long head;
        private final PackedInts.Reader reader = starts.new Reader();
        private boolean inSamples = true;
        private int low;
        private int high = samples.length;
        private int middle;

        /** The sample at the middle, or the first byte of the suffix there. */
        private long fetched;

        Descent(byte[] pattern) {
            this.pattern = pattern;
            this.head = Bytes.head(pattern, 0, 0x00);
        }

        /** Reads what the next step needs, and decides nothing by it. */
        void fetch() {
            middle = (low + high) >>> 1;
            if (low < high) {
                fetched = inSamples ? samples[middle] : letters.read(text, reader.get(middle));
            }
        }

        /** Says whether there is another. */
        boolean step() {
            if (low == high) {
                return false;
            }
            int order = inSamples ? (fetched < head ? -1 : 1) : orderOfSuffix();
            low = order < 0 ? middle + 1 : low;
            high = order > 0 ? middle : high;
            if (inSamples && low == high) {
                inSamples = false;
                high = (int) Math.min(size(), (long) firstSampleAbove(Bytes.head(pattern, 0, 0xFF), low) * SAMPLE_STEP);
                low = Math.max(0, low - 1) * SAMPLE_STEP;
            }
            return order != 0 && low < high;
        }

        Range range() {
            return low == high
                    ? new Range(low, low)
                    : new Range(firstComparingAtLeast(0, low, middle), firstComparingAtLeast(1, middle + 1, high));
        }

        private int orderOfSuffix() {
            return fetched == pattern[0] ? compare(middle) : Byte.compareUnsigned((byte) fetched, pattern[0]);
        }

        private int firstComparingAtLeast(int sign, int from, int to) {
            int first = from;
            for (int end = to; first < end; ) {
                int rank = (first + end) >>> 1;
                boolean isBelow = compare(rank) < sign;
                first = isBelow ? rank + 1 : first;
                end = isBelow ? end : rank;
            }
            return first;
        }

        /** Zero when the suffix of that rank starts with the pattern. */
        private int compare(int rank) {
            return letters.compare(text, reader.get(rank), pattern);
        }
    }

    /** A half-open run of ranks. */
    public record Range(int from, int to) {

        public int size() {
            return to - from;
        }
    }
}
