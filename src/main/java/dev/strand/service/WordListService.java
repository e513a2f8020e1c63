package dev.strand.service;

import dev.strand.ingest.Upload;
import dev.strand.ingest.WordListReader;
import dev.strand.problem.Names;
import dev.strand.query.match.WordList;
import java.io.IOException;
import java.util.SortedMap;
import org.springframework.stereotype.Service;

/** The word lists by name. A list is built whole before it takes an old one's place. */
@Service
public final class WordListService {
    /** A list that was put, and whether its name is new. */
    public record Put(WordList list, boolean created) {}

    private final WordLists lists;
    private final Admission admission;
    private final Limits limits;

    WordListService(WordLists lists, Admission admission, Limits limits) {
        this.lists = lists;
        this.admission = admission;
        this.limits = limits;
    }

    public Put put(String name, Upload upload) throws IOException {
        Names.check(name, "name");
        try (Admission.Ticket ticket = admission.forWrite()) {
            WordList.Builder builder = new WordList.Builder(ticket);
            long[] entries = {0};
            WordListReader.forEach(ticket.metered(upload), limits.query(), entry -> {
                limits.wordListSize().check(++entries[0], "The list");
                builder.add(entry);
            });
            WordList list = builder.build();
            ticket.raiseTo(list.memoryBytes());
            return new Put(list, lists.put(name, list));
        }
    }

    public WordList get(String name) {
        WordList list = lists.all().get(name);
        if (list == null) {
            throw Names.noWordList(name);
        }
        return list;
    }

    public SortedMap<String, WordList> all() {
        return lists.all();
    }

    public void delete(String name) {
        lists.delete(name);
    }
}
