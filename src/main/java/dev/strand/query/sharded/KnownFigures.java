package dev.strand.query.sharded;

import dev.strand.Internal;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** The sums that earlier queries have asked of one state of an index. Each that is known spares a question. */
@Internal
public final class KnownFigures {

    /** Some twenty thousand figures. When it is full it starts over, and the frequent ones are soon back. */
    private static final long MAX_BYTES = 2 << 20;

    private static final int BYTES_PER_ENTRY = 120;

    private final Map<String, Long> counts = new ConcurrentHashMap<>();
    private final Map<String, WordBag> words = new ConcurrentHashMap<>();
    private final AtomicLong bytes = new AtomicLong();
    private volatile @Nullable Figures size;

    /** The documents and fields alone, or null until some query has counted them. */
    @Nullable
    Figures size() {
        return size;
    }

    @Nullable
    Long count(String name) {
        return counts.get(name);
    }

    @Nullable
    WordBag words(String name) {
        return words.get(name);
    }

    void add(Figures sums) {
        size = new Figures(sums.documents(), sums.fields(), Map.of(), Map.of());
        long added =
                (long) BYTES_PER_ENTRY * (sums.counts().size() + sums.words().size())
                        + sums.words().values().stream()
                                .mapToLong(bag -> bag.packed().length)
                                .sum();
        if (bytes.addAndGet(added) > MAX_BYTES) {
            bytes.set(0);
            counts.clear();
            words.clear();
        } else {
            counts.putAll(sums.counts());
            words.putAll(sums.words());
        }
    }
}
