package dev.strand.analysis;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.tartarus.snowball.SnowballStemmer;

/** Gives the terms by which a word matches its other forms. Not for several threads. */
public final class Stemmer {

    /** No language inflects a longer word, and some stemmers take quadratic time. */
    private static final int MAX_LENGTH = 64;

    private static final Map<Language, RecentStems> RECENT = new ConcurrentHashMap<>();

    private final @Nullable Language language;

    /** Most queries have only words whose stems are known. */
    private @Nullable SnowballStemmer snowball;

    /** Without a language, a word matches only itself. */
    public Stemmer(@Nullable Language language) {
        this.language = language;
    }

    /**
     * One term, or two for some words with accents. Snowball needs the accents to cut {@code mangée} right, and someone
     * who types {@code mangee} must find it too.
     */
    public List<Term> terms(Word word) {
        if (language == null || !word.hasStem()) {
            return List.of(word.term());
        }
        return RECENT.computeIfAbsent(language, unused -> new RecentStems()).of(word, this::stems);
    }

    private List<Term> stems(Word word) {
        if (snowball == null) {
            snowball = Objects.requireNonNull(language).newSnowball();
        }
        Term ofSpelling = stem(snowball, word.spelling());
        Term ofFolded = word.spelling().equals(word.text()) ? ofSpelling : stem(snowball, word.text());
        return ofFolded.equals(ofSpelling) ? List.of(ofSpelling) : List.of(ofSpelling, ofFolded);
    }

    private static Term stem(SnowballStemmer snowball, String word) {
        snowball.setCurrent(word);
        if (word.length() <= MAX_LENGTH) {
            snowball.stem();
        }
        MappedText folded = Folding.fold(snowball.getCurrent().isEmpty() ? word : snowball.getCurrent());
        return Term.of(Term.STEM + folded.text(0, folded.bytes().length));
    }
}
