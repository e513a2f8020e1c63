package dev.strand.analysis;

import com.ibm.icu.text.Collator;
import com.ibm.icu.text.RuleBasedCollator;
import com.ibm.icu.util.ULocale;
import dev.strand.Internal;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Constructor;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.tartarus.snowball.SnowballStemmer;

/** The languages that Snowball has a stemmer for. Their names are stored with an index, so none is ever renamed. */
public enum Language {
    ARABIC("ar"),
    ARMENIAN("hy"),
    BASQUE("eu"),
    CATALAN("ca"),
    DANISH,
    DUTCH,
    ENGLISH,
    ESTONIAN("et"),
    FINNISH,
    FRENCH,
    GERMAN,
    GREEK("el"),
    HINDI("hi"),
    HUNGARIAN,
    INDONESIAN,
    IRISH("ga"),
    ITALIAN,
    /** Kraaij and Pohlmann's stemmer for Dutch. */
    KP,
    LITHUANIAN("lt"),
    /** Lovins's stemmer for English, of 1968. */
    LOVINS,
    NEPALI("ne"),
    NORWEGIAN,
    /** Porter's first English stemmer, of 1980. */
    PORTER,
    PORTUGUESE,
    ROMANIAN("ro"),
    RUSSIAN,
    SERBIAN("sr"),
    SPANISH,
    SWEDISH,
    TAMIL("ta"),
    TURKISH("tr"),
    YIDDISH;

    private static final Map<String, Collator> COLLATORS = new ConcurrentHashMap<>();

    /** Where Lucene keeps the stop list of a language for which Snowball has none. */
    private final @Nullable String code;

    @SuppressWarnings("ImmutableEnumChecker") // Read on first use. Threads may race, but they read the same.
    private volatile @Nullable Set<String> stopWords;

    @SuppressWarnings("ImmutableEnumChecker") // Likewise. Every search needs it.
    private volatile @Nullable Constructor<? extends SnowballStemmer> snowball;

    Language() {
        this.code = null;
    }

    Language(String code) {
        this.code = code;
    }

    /** Accents count here, or French {@code maïs} would go with {@code mais}. Lucene's Greek list has none. */
    public boolean isStopWord(Word word) {
        Set<String> known = stopWords;
        if (known == null) {
            known = readStopWords();
            stopWords = known;
        }
        return known.contains(this == GREEK ? word.text() : word.spelling());
    }

    /** Whether it writes compounds as one word, as in {@code Fahrradhelm}. */
    @Internal
    public boolean joinsCompounds() {
        return switch (this) {
            case DANISH, DUTCH, ESTONIAN, FINNISH, GERMAN, HUNGARIAN, KP, NORWEGIAN, SWEDISH -> true;
            default -> false;
        };
    }

    /** What every word with that stem surely starts with. Some stemmers cut prefixes, or change a first letter. */
    @Internal
    public String startOfWordsWith(String stem) {
        int letters = stem.codePointCount(0, stem.length());
        int kept = switch (this) {
            case ENGLISH -> Math.max(1, letters - rewrittenInEnglish(stem));
            case PORTER -> Math.max(1, letters - 2);
            case DANISH, DUTCH, FINNISH, FRENCH, GERMAN, ITALIAN, NORWEGIAN, PORTUGUESE, SPANISH, SWEDISH -> 1;
            default -> 0;
        };
        return stem.substring(0, stem.offsetByCodePoints(0, Math.min(kept, letters)));
    }

    /** How many last letters may be the stemmer's: die from dying, possibl from possibility, hope from hoping. */
    private static int rewrittenInEnglish(String stem) {
        if (stem.endsWith("ie") || stem.endsWith("ble")) {
            return 2;
        }
        return stem.endsWith("e") || stem.endsWith("i") || stem.endsWith("y") || stem.endsWith("bl") ? 1 : 0;
    }

    /** Whether a word's stem may depend on accents that were not typed. */
    @Internal
    public boolean hasAccents() {
        return base() != ENGLISH;
    }

    /** Frozen, and so for any thread. It tells letters apart, but not accents or case unless the language does. */
    @Internal
    public static Collator collator(@Nullable Language language, boolean readsNumbers) {
        return COLLATORS.computeIfAbsent(language + " " + readsNumbers, unused -> {
            RuleBasedCollator collator =
                    (RuleBasedCollator) Collator.getInstance(language == null ? ULocale.ROOT : language.locale());
            collator.setStrength(Collator.PRIMARY);
            collator.setNumericCollation(readsNumbers);
            return collator.freeze();
        });
    }

    private ULocale locale() {
        return Arrays.stream(ULocale.getISOLanguages())
                .map(ULocale::new)
                .filter(locale -> locale.getDisplayLanguage(ULocale.ENGLISH).equalsIgnoreCase(base().name()))
                .findFirst()
                .orElse(ULocale.ROOT);
    }

    /** The language itself, where this names one of its other stemmers. */
    Language base() {
        return switch (this) {
            case LOVINS, PORTER -> ENGLISH;
            case KP -> DUTCH;
            default -> this;
        };
    }

    SnowballStemmer newSnowball() {
        try {
            Constructor<? extends SnowballStemmer> known = snowball;
            if (known == null) {
                known = Class.forName("org.tartarus.snowball.ext." + name().charAt(0)
                                + lowerCaseName().substring(1) + "Stemmer")
                        .asSubclass(SnowballStemmer.class)
                        .getConstructor();
                snowball = known;
            }
            return known.newInstance();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("The jar lacks the stemmer for " + this, e);
        }
    }

    private String lowerCaseName() {
        return name().toLowerCase(Locale.ROOT);
    }

    private Set<String> readStopWords() {
        String file = code != null ? code + "/stopwords.txt" : "snowball/" + base().lowerCaseName() + "_stop.txt";
        try (InputStream list = SnowballStemmer.class.getResourceAsStream("/org/apache/lucene/analysis/" + file)) {
            String text = list == null ? "" : new String(list.readAllBytes(), StandardCharsets.UTF_8);
            return Arrays.stream(text.replaceAll("[|#].*", "").split("\\s+"))
                    .map(Word::split)
                    .filter(words -> words.size() == 1)
                    .map(words -> words.get(0).spelling())
                    .collect(Collectors.toUnmodifiableSet());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
