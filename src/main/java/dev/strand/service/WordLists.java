package dev.strand.service;

import dev.strand.query.match.WordList;
import java.util.SortedMap;

/** Where the word lists live. A change returns once it is durable and visible. */
public interface WordLists {
    SortedMap<String, WordList> all();

    /** Says whether the name is new. */
    boolean put(String name, WordList list);

    void delete(String name);
}
