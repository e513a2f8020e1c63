package dev.strand.strings;

import dev.strand.Internal;
import dev.strand.binary.BinaryInput;
import dev.strand.binary.BinaryOutput;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * How often a keyword was written in each way that differs from its key: {@code café} for {@code cafe}. Immutable.
 *
 * <p>In French or Czech, a quarter of all words or more have some. So those who keep many keep just their bytes.
 */
public final class Spellings {

    public static final Spellings NONE = new Spellings(new byte[0]);

    /** The heap that an instance with one short spelling holds. */
    public static final int TYPICAL_BYTES = 48;

    /** For each spelling in order, its count and its length as varints, and its UTF-8. */
    private final byte[] packed;

    private Spellings(byte[] packed) {
        this.packed = packed;
    }

    public static Spellings of(Map<String, Long> counts) {
        if (counts.isEmpty()) {
            return NONE;
        }
        Varints.Writer packed = new Varints.Writer(32);
        new TreeMap<>(counts).forEach((spelling, count) -> {
            byte[] utf8 = spelling.getBytes(StandardCharsets.UTF_8);
            packed.write(count);
            packed.write(utf8.length);
            packed.write(utf8, 0, utf8.length);
        });
        return new Spellings(packed.toArray());
    }

    /** Takes over what {@link #packed} gave. */
    @Internal
    public static Spellings unpack(byte[] packed) {
        return packed.length == 0 ? NONE : new Spellings(packed);
    }

    public static Spellings read(BinaryInput in) throws IOException {
        Map<String, Long> counts = new HashMap<>();
        for (int left = in.readInt(); left > 0; left--) {
            counts.put(in.readString(), in.readLong());
        }
        return of(counts);
    }

    public void writeTo(BinaryOutput out) throws IOException {
        Map<String, Long> counts = counts();
        out.writeInt(counts.size());
        for (Map.Entry<String, Long> entry : counts.entrySet()) {
            out.writeString(entry.getKey());
            out.writeLong(entry.getValue());
        }
    }

    public Map<String, Long> counts() {
        return packed.length == 0 ? Map.of() : Collections.unmodifiableMap(decoded());
    }

    /** Not to be changed. It is empty if there are none. */
    @Internal
    public byte[] packed() {
        return packed;
    }

    /** The spelling, in UTF-8, that all of so many occurrences have. Null if none does. */
    @Internal
    public byte @Nullable [] ofAll(long occurrences) {
        Cursor first = new Cursor();
        return first.next() && first.count == occurrences ? first.utf8() : null;
    }

    Spellings plus(Spellings change) {
        if (packed.length == 0 || change.packed.length == 0) {
            return packed.length == 0 ? change : this;
        }
        Map<String, Long> sum = decoded();
        change.decoded().forEach((spelling, count) -> sum.merge(spelling, count, Long::sum));
        sum.values().removeIf(count -> count == 0);
        return of(sum);
    }

    Spellings negated() {
        if (packed.length == 0) {
            return this;
        }
        Map<String, Long> negated = decoded();
        negated.replaceAll((spelling, count) -> -count);
        return of(negated);
    }

    /** The commonest spelling in UTF-8, where the key has all occurrences not counted here. Ties go to the lowest. */
    byte[] commonest(byte[] key, long occurrences) {
        if (packed.length == 0) {
            return key;
        }
        byte[] best = key;
        long bestCount = occurrences;
        for (Cursor spelling = new Cursor(); spelling.next(); ) {
            bestCount -= spelling.count;
        }
        for (Cursor spelling = new Cursor(); spelling.next(); ) {
            if (spelling.count > bestCount
                    || (spelling.count == bestCount && Arrays.compareUnsigned(spelling.utf8(), best) < 0)) {
                best = spelling.utf8();
                bestCount = spelling.count;
            }
        }
        return best;
    }

    private Map<String, Long> decoded() {
        Map<String, Long> counts = new TreeMap<>();
        for (Cursor spelling = new Cursor(); spelling.next(); ) {
            counts.put(new String(spelling.utf8(), StandardCharsets.UTF_8), spelling.count);
        }
        return counts;
    }

    private final class Cursor {

        private final Varints.Reader reader = new Varints.Reader(packed, 0);
        private long count;
        private int start;

        boolean next() {
            if (reader.position() == packed.length) {
                return false;
            }
            count = reader.read();
            start = reader.skip(reader.readInt());
            return true;
        }

        byte[] utf8() {
            return Arrays.copyOfRange(packed, start, reader.position());
        }
    }
}
