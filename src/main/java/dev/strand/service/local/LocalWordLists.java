package dev.strand.service.local;

import dev.strand.problem.Allowance;
import dev.strand.problem.Names;
import dev.strand.query.match.WordList;
import dev.strand.service.Loadable;
import dev.strand.service.WordLists;
import dev.strand.service.memory.MemoryBudget;
import dev.strand.store.WordListStore;
import java.util.Collections;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentSkipListMap;

/** The word lists of a single node. A list is committed, and then takes the old one's place. */
final class LocalWordLists implements WordLists, Loadable {
    private final SortedMap<String, WordList> lists = new ConcurrentSkipListMap<>();
    private final WordListStore store;
    private final Backing backing;
    private final MemoryBudget.Account memory;

    LocalWordLists(WordListStore store, Backing backing) {
        this.store = store;
        this.backing = backing;
        this.memory = backing.budget().openAccount();
    }

    @Override
    public SortedMap<String, WordList> all() {
        return Collections.unmodifiableSortedMap(lists);
    }

    @Override
    public synchronized boolean put(String name, WordList list) {
        backing.directory()
                .requireRoom(list.words().stream()
                        .mapToLong(word -> 3L * (word.length() + name.length() + 16))
                        .sum());
        store.put(name, list.words());
        boolean created = lists.put(name, list) == null;
        changed();
        return created;
    }

    @Override
    public synchronized void delete(String name) {
        if (!lists.containsKey(name)) {
            throw Names.noWordList(name);
        }
        store.delete(name);
        lists.remove(name);
        changed();
    }

    @Override
    public void load(Progress progress) {
        for (String name : store.names()) {
            WordList.Builder builder = new WordList.Builder(Allowance.UNLIMITED);
            Runnable counter = progress.counting("entries of word list " + name);
            store.forEachWord(name, word -> {
                builder.add(word);
                counter.run();
            });
            lists.put(name, builder.build());
        }
        changed();
    }

    private void changed() {
        memory.set(lists.values().stream().mapToLong(WordList::memoryBytes).sum());
        backing.housekeeping().afterWrite();
    }
}
