package dev.strand.strings;

import dev.strand.binary.BinaryInput;
import dev.strand.binary.BinaryOutput;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;

/** How often a keyword was written in each way that differs from its key: {@code café} for {@code cafe}. Immutable. */
public final class Spellings {

    public static final Spellings NONE = new Spellings(Map.of());

    /** The heap that an instance with one short spelling holds. */
    public static final int TYPICAL_BYTES = 128;

    private final Map<String, Long> counts;

    private Spellings(Map<String, Long> counts) {
        this.counts = counts;
    }

    public static Spellings of(Map<String, Long> counts) {
        return counts.isEmpty() ? NONE : new Spellings(Map.copyOf(counts));
    }

    public static Spellings read(BinaryInput in) throws IOException {
        Map<String, Long> counts = new HashMap<>();
        for (int left = in.readInt(); left > 0; left--) {
            counts.put(in.readString(), in.readLong());
        }
        return of(counts);
    }

    public void writeTo(BinaryOutput out) throws IOException {
        out.writeInt(counts.size());
        for (Map.Entry<String, Long> entry : new TreeMap<>(counts).entrySet()) {
            out.writeString(entry.getKey());
            out.writeLong(entry.getValue());
        }
    }

    public Map<String, Long> counts() {
        return counts;
    }

    Spellings plus(Spellings change) {
        if (change.counts.isEmpty()) {
            return this;
        }
        Map<String, Long> sum = new HashMap<>(counts);
        change.counts.forEach((spelling, count) -> sum.merge(spelling, count, Long::sum));
        sum.values().removeIf(count -> count == 0);
        return of(sum);
    }

    Spellings negated() {
        if (counts.isEmpty()) {
            return this;
        }
        Map<String, Long> negated = new HashMap<>(counts);
        negated.replaceAll((spelling, count) -> -count);
        return of(negated);
    }

    /** The commonest spelling in UTF-8, where the key has all occurrences not counted here. Ties go to the lowest. */
    byte[] commonest(byte[] key, long occurrences) {
        if (counts.isEmpty()) {
            return key;
        }
        byte[] best = key;
        long bestCount = occurrences;
        for (long count : counts.values()) {
            bestCount -= count;
        }
        for (Map.Entry<String, Long> entry : counts.entrySet()) {
            byte[] spelling = entry.getKey().getBytes(StandardCharsets.UTF_8);
            long count = entry.getValue();
            if (count > bestCount || (count == bestCount && Arrays.compareUnsigned(spelling, best) < 0)) {
                best = spelling;
                bestCount = count;
            }
        }
        return best;
    }
}
