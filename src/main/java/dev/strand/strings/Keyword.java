package dev.strand.strings;

import dev.strand.Internal;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A word with its counts. Handed to {@link KeywordTrie#plus} it is a change, and the counts may be negative. */
public final class Keyword {

    private final byte[] key;
    private final int documents;
    private final long occurrences;
    private final Spellings spellings;
    private final byte[] text;

    /** Takes the folded word in UTF-8, and those of its occurrences that were written another way. */
    public Keyword(byte[] key, int documents, long occurrences, Spellings spellings) {
        this.key = key;
        this.documents = documents;
        this.occurrences = occurrences;
        this.spellings = spellings;
        this.text = spellings.commonest(key, occurrences);
    }

    public byte[] key() {
        return key;
    }

    /** The key, decoded. */
    public String folded() {
        return new String(key, StandardCharsets.UTF_8);
    }

    public int documents() {
        return documents;
    }

    public long occurrences() {
        return occurrences;
    }

    /** The word as it is most often written. */
    public String text() {
        return new String(text, StandardCharsets.UTF_8);
    }

    /** The change that undoes this one. */
    public Keyword negated() {
        return new Keyword(key, -documents, -occurrences, spellings.negated());
    }

    public Spellings spellings() {
        return spellings;
    }

    /** In key order, with the counts of equal keys added up. */
    @Internal
    public static List<Keyword> sum(Stream<Keyword> words) {
        Map<Keyword, Keyword> sums = new TreeMap<>(Keyword::byKey);
        words.forEach(word -> sums.merge(word, word, Keyword::plus));
        return List.copyOf(sums.values());
    }

    Keyword plus(Keyword change) {
        return new Keyword(
                key, documents + change.documents, occurrences + change.occurrences, spellings.plus(change.spellings));
    }

    /** Most documents first, then by text in code point order. */
    static int byDocuments(Keyword a, Keyword b) {
        return a.documents != b.documents
                ? Integer.compare(b.documents, a.documents)
                : Arrays.compareUnsigned(a.text, b.text);
    }

    /** Most occurrences first, then by key. */
    static int byOccurrences(Keyword a, Keyword b) {
        return a.occurrences != b.occurrences ? Long.compare(b.occurrences, a.occurrences) : byKey(a, b);
    }

    public static int byKey(Keyword a, Keyword b) {
        return Arrays.compareUnsigned(a.key, b.key);
    }
}
