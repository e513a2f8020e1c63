package dev.strand.ingest;

import java.util.ArrayList;
import java.util.List;

/** The guesses of one import. */
final class Notes {

    private static final int MAX_OF_A_KIND = 20;

    private final List<Note> all = new ArrayList<>();

    /** For a kind of guess that is noted once, where it was first made. */
    void once(String code, String message) {
        add(code, message, 1);
    }

    /** For one that is made of each column. */
    void each(String code, String message) {
        add(code, message, MAX_OF_A_KIND);
    }

    List<Note> toList() {
        return List.copyOf(all);
    }

    private void add(String code, String message, int most) {
        if (all.stream().filter(note -> note.code().equals(code)).count() < most) {
            all.add(new Note(code, message));
        }
    }
}
