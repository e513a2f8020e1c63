package dev.strand.service;

import dev.strand.Internal;
import dev.strand.index.IndexSettings;
import dev.strand.index.Inventory;
import dev.strand.problem.Allowance;
import dev.strand.problem.Names;
import dev.strand.problem.Reason;
import dev.strand.problem.Refusal;
import dev.strand.query.view.IndexView;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;

/** Creates, configures, describes and deletes indexes. */
@Service
public final class IndexService {
    private final Indexes indexes;
    private final Admission admission;

    IndexService(Indexes indexes, Admission admission) {
        this.indexes = indexes;
        this.admission = admission;
    }

    /** Changes settings, analysing the documents again if need be, and says whether the index is new. */
    public boolean configure(String name, UnaryOperator<IndexSettings> change) {
        try (Admission.Ticket ticket = admission.forWrite()) {
            return indexes.configure(name, change, ticket);
        }
    }

    public IndexStatus describe(String name) {
        return indexes.describe(name);
    }

    /** By name. One that is deleted meanwhile is left out. */
    public List<IndexStatus> describeAll() {
        return names().stream()
                .flatMap(name -> Stream.ofNullable(unlessGone(() -> describe(name))))
                .toList();
    }

    /** What a read of an index gives, or null if there is no such index. */
    @Internal
    public static <T> @Nullable T unlessGone(Supplier<T> read) {
        try {
            return read.get();
        } catch (Refusal refusal) {
            if (refusal.reason() != Reason.INDEX_NOT_FOUND) {
                throw refusal;
            }
            return null;
        }
    }

    /** Sorted. */
    @Internal
    public List<String> names() {
        return indexes.names();
    }

    /** Null if there is no such index. */
    @Internal
    public @Nullable IndexSettings settings(String name) {
        return indexes.settings(name);
    }

    @Internal
    public Inventory inventory(String name) {
        return indexes.read(name, Allowance.UNLIMITED, IndexView::inventory);
    }

    /** Two indexes that change names, or with {@code renames} one index and the free name that it is to have. */
    @Internal
    public record Swap(String first, String second, boolean renames) {}

    /** All at one moment. Settings and hot queries go with the documents. */
    @Internal
    public void swap(List<Swap> swaps) {
        Set<String> named = new HashSet<>();
        Map<String, String> names = new LinkedHashMap<>();
        for (Swap swap : swaps) {
            for (String name : List.of(swap.first, swap.second)) {
                Names.checkIndex(name);
                if (!named.add(name)) {
                    throw Refusal.invalid("indexes", "names " + Refusal.quote(name) + " twice");
                }
            }
            names.put(swap.first, swap.second);
            if (!swap.renames) {
                names.put(swap.second, swap.first);
            }
        }
        indexes.rename(names);
    }

    public void delete(String name) {
        indexes.drop(name);
    }
}
