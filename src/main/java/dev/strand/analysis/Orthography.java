package dev.strand.analysis;

import com.ibm.icu.util.LocaleData;
import com.ibm.icu.util.ULocale;
import dev.strand.Internal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The other ways in which a language lets a text be written. */
@Internal
public final class Orthography {
    private static final Pattern POSSESSIVE = Pattern.compile("(?i)(?<=\\p{L})['’]s$");
    private static final Pattern ELISION = Pattern.compile("^\\p{L}{1,7}['’](?=\\p{L}{2})");

    /** The accents that decide a stem are in a word's ending, and there are two at most, as in {@code ação}. */
    private static final int ENDING = 4;

    private static final int MAX_ACCENTS = 2;

    /** For each language, its letters that fold to another, by that other. */
    private static final Map<Language, Map<String, List<String>>> ACCENTED = new ConcurrentHashMap<>();

    private Orthography() {}

    /** A chunk without its elided article or its {@code 's}, with {@code &} spelt, or with {@code ü} for {@code ue}. */
    public static Set<String> respellings(String chunk, @Nullable Language language) {
        Set<String> others = new LinkedHashSet<>();
        if (chunk.indexOf('\'') >= 0 || chunk.indexOf('’') >= 0) {
            others.add(POSSESSIVE.matcher(chunk).replaceFirst(""));
            others.add(elides(language) ? ELISION.matcher(chunk).replaceFirst("") : chunk);
        }
        others.add(chunk.replace("&", " and "));
        others.remove(chunk);
        List<String> digraphs = digraphs(language);
        if (!digraphs.isEmpty()) {
            String lowerCase = Spelling.composed(Spelling.lowerCase(chunk));
            addDigraphs(lowerCase, digraphs, others);
            others.remove(lowerCase);
        }
        return others;
    }

    /** The word with each choice of accents on its ending. Most are no words, but the right one has the right stem. */
    public static List<Word> withAccents(Word word, Language language) {
        Map<String, List<String>> accented = ACCENTED.computeIfAbsent(language.base(), Orthography::accentedLetters);
        List<Word> words = new ArrayList<>();
        addAccents(word, word.text(), Math.max(0, word.text().length() - ENDING), MAX_ACCENTS, accented, words);
        return words;
    }

    private static boolean elides(@Nullable Language language) {
        return language == Language.FRENCH || language == Language.ITALIAN || language == Language.CATALAN;
    }

    /** Each is a letter, and then the two that stand in for it. */
    private static List<String> digraphs(@Nullable Language language) {
        return language == null
                ? List.of()
                : switch (language) {
                    case GERMAN -> List.of("äae", "öoe", "üue");
                    case DANISH, NORWEGIAN -> List.of("åaa", "øoe");
                    case SWEDISH -> List.of("åaa", "äae", "öoe");
                    default -> List.of();
                };
    }

    /** All at once, and each by itself, since not every {@code ue} is an {@code ü}: {@code Feuertuer}. */
    private static void addDigraphs(String text, List<String> digraphs, Set<String> others) {
        String spelt = text;
        String contracted = text;
        for (String digraph : digraphs) {
            String letter = digraph.substring(0, 1);
            String pair = digraph.substring(1);
            spelt = spelt.replace(letter, pair);
            contracted = contracted.replace(pair, letter);
            for (int at : new int[] {text.indexOf(pair), text.lastIndexOf(pair)}) {
                others.add(at < 0 ? text : text.substring(0, at) + letter + text.substring(at + pair.length()));
            }
        }
        others.add(spelt);
        others.add(contracted);
    }

    private static void addAccents(
            Word word, String spelling, int from, int left, Map<String, List<String>> accented, List<Word> words) {
        for (int at = from; at < spelling.length() && left > 0; at++) {
            for (String letter : accented.getOrDefault(spelling.substring(at, at + 1), List.of())) {
                String respelt = spelling.substring(0, at) + letter + spelling.substring(at + 1);
                words.add(new Word(word.text(), respelt, false));
                addAccents(word, respelt, at + 1, left - 1, accented, words);
            }
        }
    }

    private static Map<String, List<String>> accentedLetters(Language language) {
        return Arrays.stream(ULocale.getISOLanguages())
                .map(ULocale::new)
                .filter(locale -> locale.getDisplayLanguage(ULocale.ENGLISH).equalsIgnoreCase(language.name()))
                .limit(1)
                .flatMap(locale -> LocaleData.getExemplarSet(locale, 0).stream())
                .filter(letter ->
                        letter.length() == 1 && !CharacterFolding.fold(letter).equals(letter))
                .sorted()
                .collect(Collectors.groupingBy(CharacterFolding::fold));
    }
}
