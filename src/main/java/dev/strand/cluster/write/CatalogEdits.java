package dev.strand.cluster.write;

import dev.strand.cluster.log.IndexEntry;
import dev.strand.index.IndexSettings;
import dev.strand.index.vector.Embedder;
import dev.strand.problem.Names;
import dev.strand.query.QueryCounts;
import dev.strand.query.filter.FilterText;
import dev.strand.query.sharded.Measuring;
import dev.strand.store.EntryEdit;
import dev.strand.store.StoredSettings;
import dev.strand.strings.Keyword;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** The commands on indexes, entries, word lists and hot queries. Each has a transaction of its own. */
record CatalogEdits(Draft draft) {
    private static final int BYTES_PER_QUERY = 32;

    Command.Outcome configure(Command.Configure configure) {
        IndexEntry known = draft.find(configure.index());
        IndexSettings old = known == null ? IndexSettings.DEFAULT : known.settings();
        if (!old.equals(StoredSettings.read(configure.expected()))) {
            return draft.outcome(Command.Configure.STALE);
        }
        IndexSettings settings = StoredSettings.read(configure.settings());
        IndexEntry index = draft.propose(configure.index(), settings);
        if (!settings.analysisKey().equals(old.analysisKey()) || (settings.substringIndex() && !old.substringIndex())) {
            // Searches go on in the old segments while the new are made.
            draft.reserve(new Capacity.Need(draft.size(index).memoryBytes(), 0, 0));
        }
        Embedder embedder = settings.embedder();
        if (embedder != null && !embedder.equals(old.embedder())) {
            // The heap of an index is at least twice its JSON.
            Measuring.Size size = draft.size(index);
            draft.reserve(new Capacity.Need(embedder.bytesFor(size.documents(), size.memoryBytes() / 2), 0, 0));
        }
        draft.adopt(index);
        return draft.outcome(known == null ? 1 : 0);
    }

    /** Every record gets its tombstone, or compaction would keep it for good. */
    Command.Outcome drop(Command.Drop drop) {
        IndexEntry index = draft.index(drop.index());
        int documents = draft.size(index).documents();
        if (documents + draft.before().queriesOf(index).size() > Sweeper.BATCH) {
            draft.transaction().setDropped(index, true);
        } else {
            draft.deleteWhere(index, FilterText.NONE);
            forgetQueries(new Command.ForgetQueries(drop.index(), null));
        }
        draft.transaction().deleteIndex(index);
        return draft.outcome(documents);
    }

    Command.Outcome rename(Command.Rename rename) {
        Names.checkRenaming(rename.names(), name -> draft.find(name) != null);
        rename.names().forEach((from, to) -> {
            IndexEntry index = draft.index(from);
            if (!rename.names().containsValue(from)) {
                draft.transaction().deleteIndex(index);
            }
            draft.transaction().putIndex(new IndexEntry(to, index.generation(), index.settings(), index.origin()));
        });
        return draft.outcome(rename.names().size());
    }

    Command.Outcome edit(EntryEdit edit) {
        EntryEdit.Plan plan = edit.planOn(draft.before().entries());
        plan.writes().forEach(draft.transaction()::putEntry);
        return draft.outcome(plan.answer());
    }

    Command.Outcome sweep(Command.Sweep sweep) {
        IndexEntry index = IndexEntry.ofKey(sweep.indexKey());
        sweep.ids().forEach(id -> draft.transaction().delete(index, id));
        if (!sweep.areLast()) {
            return draft.outcome(0);
        }
        Iterator<Keyword> left = draft.before().queriesOf(index).entries();
        List<Keyword> queries = new ArrayList<>();
        while (left.hasNext() && queries.size() < Sweeper.BATCH) {
            queries.add(left.next());
        }
        draft.transaction().putQueries(index, queries.iterator(), QueryCounts.EMPTY);
        draft.transaction().setDropped(index, left.hasNext());
        return draft.outcome(left.hasNext() ? 0 : 1);
    }

    Command.Outcome putWords(Command.PutWords put) {
        boolean isNew = !draft.before().wordLists().containsKey(put.name());
        if (put.words() != null) {
            draft.reserve(new Capacity.Need(0, put.memoryBytes(), 0));
        } else if (isNew) {
            throw Names.noWordList(put.name());
        }
        draft.transaction().putWordList(put.name(), put.words());
        return draft.outcome(isNew ? 1 : 0);
    }

    Command.Outcome countQueries(Command.CountQueries count) {
        IndexEntry index = draft.find(count.index());
        if (index == null || index.generation() != count.generation()) {
            return draft.outcome(0);
        }
        Capacity.Need need = new Capacity.Need(
                0,
                count.searches().keySet().stream()
                        .mapToLong(query -> BYTES_PER_QUERY + 2L * query.length())
                        .sum(),
                0);
        boolean hasRoom = count.isImport() || draft.capacity().hasRoom(need);
        if (hasRoom) {
            draft.reserve(need);
        }
        QueryCounts known = draft.before().queriesOf(index);
        QueryCounts before =
                new QueryCounts(known.trie(), known.floor(), known.lost() + count.lost(), known.ofMissed());
        List<QueryCounts.Update> updates = new ArrayList<>();
        QueryCounts after = before.recording(
                count.searches(),
                hasRoom,
                draft.limits().distinctQueries(),
                draft.limits().missedQueries(),
                updates);
        draft.transaction()
                .putQueries(
                        index,
                        updates.stream()
                                .flatMap(update -> update.changes().stream())
                                .toList()
                                .iterator(),
                        after);
        return draft.outcome(0);
    }

    Command.Outcome forgetQueries(Command.ForgetQueries forget) {
        IndexEntry index = draft.index(forget.index());
        QueryCounts before = draft.before().queriesOf(index);
        String query = forget.query();
        if (query == null) {
            draft.transaction().putQueries(index, before.entries(), QueryCounts.EMPTY);
        } else {
            QueryCounts.Update update = before.forgetting(query);
            draft.transaction().putQueries(index, update.changes().iterator(), before.after(update));
        }
        return draft.outcome(0);
    }
}
