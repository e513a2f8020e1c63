package dev.strand.service;

import dev.strand.ingest.Upload;
import dev.strand.ingest.WordListReader;
import dev.strand.problem.Allowance;
import dev.strand.problem.Reason;
import dev.strand.problem.Refusal;
import dev.strand.query.match.WordList;
import dev.strand.store.WordListStore;
import java.io.IOException;
import java.util.Collections;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentSkipListMap;
import org.springframework.stereotype.Service;

/** The word lists by name. A list is built whole, then committed, and then takes the old one's place. */
@Service
public final class WordListService implements Loadable {

    /** A list that was put, and whether its name is new. */
    public record Put(WordList list, boolean created) {}

    private final SortedMap<String, WordList> lists = new ConcurrentSkipListMap<>();
    private final WordListStore store;
    private final Admission admission;
    private final Backing backing;
    private final MemoryBudget.Account memory;

    WordListService(WordListStore store, Admission admission, Backing backing) {
        this.store = store;
        this.admission = admission;
        this.backing = backing;
        this.memory = backing.budget().openAccount();
    }

    public Put put(String name, Upload upload) throws IOException {
        Names.check(name, "name");
        try (Admission.Ticket ticket = admission.forWrite()) {
            WordList.Builder builder = new WordList.Builder(ticket);
            long[] entries = {0};
            WordListReader.forEach(ticket.metered(upload), backing.limits().query(), entry -> {
                backing.limits().wordListSize().check(++entries[0], "The list");
                builder.add(entry);
            });
            WordList list = builder.build();
            ticket.raiseTo(list.memoryBytes());
            backing.directory()
                    .requireRoom(list.words().stream()
                            .mapToLong(word -> 3L * (word.length() + name.length() + 16))
                            .sum());
            return new Put(list, replace(name, list));
        }
    }

    public WordList get(String name) {
        WordList list = lists.get(name);
        if (list == null) {
            Names.check(name, "name");
            throw new Refusal(Reason.WORDLIST_NOT_FOUND, "There is no word list " + Refusal.quote(name) + ".");
        }
        return list;
    }

    public SortedMap<String, WordList> all() {
        return Collections.unmodifiableSortedMap(lists);
    }

    public synchronized void delete(String name) {
        get(name);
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

    private synchronized boolean replace(String name, WordList list) {
        store.put(name, list.words());
        boolean created = lists.put(name, list) == null;
        changed();
        return created;
    }

    private void changed() {
        memory.set(lists.values().stream().mapToLong(WordList::memoryBytes).sum());
        backing.housekeeping().afterWrite();
    }
}
