package dev.strand.service.local;

import dev.strand.cluster.shard.PartStore;
import dev.strand.index.Change;
import dev.strand.query.sharded.Part;
import dev.strand.service.Admission;
import dev.strand.service.InCluster;
import dev.strand.service.memory.MemoryBudget;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.context.annotation.Conditional;
import org.springframework.stereotype.Component;

/** The {@link Catalog} as the home of a node's shards, which so get its merges, its cache and its memory books. */
@Component
@Conditional(InCluster.class)
final class CatalogParts implements PartStore {
    private final Catalog catalog;
    private final Backing backing;
    private final MemoryBudget.Account besides;

    CatalogParts(Catalog catalog, Backing backing) {
        this.catalog = catalog;
        this.backing = backing;
        this.besides = backing.budget().openAccount();
    }

    @Override
    public Set<String> names() {
        return catalog.all().stream().map(DurableIndex::name).collect(Collectors.toSet());
    }

    @Override
    public @Nullable Part get(String name) {
        DurableIndex index = catalog.find(name);
        return index == null ? null : new Part(index.snapshot(), index::isOptimizing);
    }

    @Override
    public void apply(String name, Change change, boolean withinBudget) {
        try (Admission.Ticket ticket = withinBudget
                ? backing.admission().forWrite()
                : backing.admission().forAdmitted()) {
            catalog.createOrUpdate(name, new Write(snapshot -> change, ticket), count -> {});
        }
    }

    @Override
    public void drop(String name) {
        catalog.delete(name);
    }

    @Override
    public void holdBesides(long memoryBytes) {
        besides.set(memoryBytes);
    }

    @Override
    public Room room() {
        return new Room(
                backing.budget().limit() - backing.budget().held(),
                backing.directory().room());
    }
}
