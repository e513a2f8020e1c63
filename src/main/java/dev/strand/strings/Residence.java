package dev.strand.strings;

import dev.strand.Internal;
import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * Where the bulk of a {@link SuffixArray} or a {@link PairIndex} is: in the heap, in a mapped file, or lost for good.
 * Several that lie end to end in one file move together, and are lost together.
 */
@Internal
public final class Residence {

    private final PackedPages[] parts;
    private final long bytes;

    Residence(PackedPages... parts) {
        this.parts = parts;
        this.bytes = Arrays.stream(parts).mapToLong(PackedPages::longs).sum() * Long.BYTES;
    }

    /** This, and what follows it in the file. */
    public Residence and(Residence next) {
        return new Residence(
                Stream.of(parts, next.parts).flatMap(Arrays::stream).toArray(PackedPages[]::new));
    }

    /** Their size, wherever they are. */
    public long bytes() {
        return bytes;
    }

    public long heapBytes() {
        return isMapped() || isLost() ? 0 : bytes;
    }

    public boolean isMapped() {
        return parts[0].isMapped() && !isLost();
    }

    public boolean isLost() {
        for (PackedPages part : parts) {
            if (part.isLost()) {
                return true;
            }
        }
        return false;
    }

    /** From now on they are read from this copy. */
    public void moveTo(LongBuffer mapped) {
        int start = 0;
        for (PackedPages part : parts) {
            part.moveTo(mapped.slice(start, part.longs()));
            start += part.longs();
        }
    }

    public void giveUp() {
        Arrays.stream(parts).forEach(PackedPages::giveUp);
    }

    /** The listener is told, on a reader's thread, if they turn out to have been changed. */
    public void whenDamaged(Runnable listener) {
        for (PackedPages part : parts) {
            part.whenDamaged(() -> {
                giveUp();
                listener.run();
            });
        }
    }
}
