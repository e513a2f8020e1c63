package dev.strand.index.segment;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/** The searched values of one field of one document. They lie end to end, as an array may have a million. */
final class SearchedValues {

    private final StringBuilder texts = new StringBuilder(0);

    /** For each value, where its text ends, and the byte of the JSON at which it starts. */
    private final IntArrayList places = new IntArrayList(2);

    void add(String text, int jsonStart) {
        places.add(texts.append(text).length());
        places.add(jsonStart);
    }

    int size() {
        return places.size() / 2;
    }

    String text(int value) {
        return texts.substring(value == 0 ? 0 : places.getInt(2 * value - 2), places.getInt(2 * value));
    }

    int jsonStart(int value) {
        return places.getInt(2 * value + 1);
    }
}
