package dev.strand.query.sharded;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.strand.strings.Keyword;
import dev.strand.strings.KeywordTrie;
import dev.strand.strings.Spellings;
import dev.strand.strings.Varints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

/** Keywords packed for travel. Each is its key, documents, occurrences and spellings, in {@link Varints}. */
record WordBag(byte[] packed) {
    static WordBag of(Iterator<Keyword> words) {
        Varints.Writer out = new Varints.Writer(64);
        words.forEachRemaining(word -> {
            write(word.key(), out);
            out.write(word.documents());
            out.write(word.occurrences());
            out.write(word.spellings().counts().size());
            word.spellings().counts().forEach((spelling, count) -> {
                write(spelling.getBytes(UTF_8), out);
                out.write(count);
            });
        });
        return new WordBag(out.toArray());
    }

    /** In key order, with the counts of equal keys added up. */
    static WordBag sum(List<WordBag> bags) {
        return of(
                Keyword.sum(bags.stream().flatMap(bag -> bag.words().stream())).iterator());
    }

    KeywordTrie toTrie() {
        return KeywordTrie.EMPTY.plus(words());
    }

    List<Keyword> words() {
        List<Keyword> words = new ArrayList<>();
        for (Varints.Reader in = new Varints.Reader(packed, 0); in.position() < packed.length; ) {
            byte[] key = read(in);
            int documents = in.readInt();
            long occurrences = in.read();
            Map<String, Long> spellings = new HashMap<>();
            for (int left = in.readInt(); left > 0; left--) {
                spellings.put(new String(read(in), UTF_8), in.read());
            }
            words.add(new Keyword(key, documents, occurrences, Spellings.of(spellings)));
        }
        return words;
    }

    private static void write(byte[] bytes, Varints.Writer out) {
        out.write(bytes.length);
        out.write(bytes, 0, bytes.length);
    }

    private byte[] read(Varints.Reader in) {
        int start = in.skip(in.readInt());
        return Arrays.copyOfRange(packed, start, in.position());
    }
}
