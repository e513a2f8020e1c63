package dev.strand.query.words;

import dev.strand.analysis.Word;
import dev.strand.strings.Keyword;
import dev.strand.strings.KeywordTrie;
import dev.strand.strings.Spellings;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;

/**
 * The words of an index, and of its synonyms, that a typed word may be a slip for. Each list is likeliest first.
 *
 * @param unfinished whether the starts of words count too
 * @param amongDigits whether the letters of a word with digits may be mended. A digit never is.
 */
record Neighbourhood(Survey survey, Word typed, boolean unfinished, boolean amongDigits, TypoRules rules) {

    /** Nobody types a longer word by hand. */
    private static final int MAX_LENGTH = 128;

    // Only the shortest words of a large dictionary have more neighbours than this.
    private static final int MAX_WORDS = 256;
    private static final int MAX_STARTS = 32;

    /** A slip for a whole word is likelier than the same slip for the start of one. */
    private static final double UNFINISHED = 1.5;

    private static final Pattern AROUND_DIGITS =
            Pattern.compile("(?<=[\\p{Nd}+#])(?![\\p{Nd}+#])|(?<![\\p{Nd}+#])(?=[\\p{Nd}+#])");

    /** A word, or the start of some, and the cost of the slips that make the typed word of it. */
    record Neighbour(Keyword word, boolean unfinished, double cost) {
        String text() {
            return word.text();
        }

        long documents() {
            return documents(word, unfinished);
        }

        /** For a start, the occurrences of all its words stand in. */
        static long documents(Keyword word, boolean unfinished) {
            return unfinished ? word.occurrences() : word.documents();
        }
    }

    Neighbourhood finished() {
        return new Neighbourhood(survey, typed, false, amongDigits, rules);
    }

    /** All at the least distance that is allowed and has any. */
    List<Neighbour> nearest() {
        List<Neighbour> near = within(1, false);
        if (near.stream().allMatch(Neighbour::unfinished) && letters() >= rules.lengthForTwo()) {
            return near.isEmpty() ? within(2, false) : plus(near, finished().within(2, false));
        }
        return near;
    }

    /** For a word that may be right: those that start alike and are as common as this, but not the word cut short. */
    List<Neighbour> inAtLeast(int documents) {
        return within(1, true, documents).stream()
                .filter(near -> !unfinished || !typed.text().startsWith(near.word.folded()))
                .toList();
    }

    /** Those within that many edits, for other words to confirm. At two they must start alike, or they are legion. */
    List<Neighbour> inContext(int edits) {
        if (edits == 1) {
            return within(1, false);
        }
        return letters() < rules.lengthForTwoInContext()
                ? List.of()
                : finished().within(2, true);
    }

    private static List<Neighbour> plus(List<Neighbour> first, List<Neighbour> more) {
        List<Neighbour> both = new ArrayList<>(first);
        both.addAll(more);
        return both;
    }

    private List<Neighbour> within(int edits, boolean startingAlike) {
        return within(edits, startingAlike, 0);
    }

    private List<Neighbour> within(int edits, boolean startingAlike, int documents) {
        if (letters() < Math.max(1, rules.lengthForOne()) || !rules.mayMend(typed) || typed.length() > MAX_LENGTH) {
            return List.of();
        }
        int[] letters = Slips.codePoints(typed.text());
        byte[] start = new String(letters, 0, startingAlike ? 1 : 0).getBytes(StandardCharsets.UTF_8);
        String name = edits + " from " + typed.text() + (startingAlike ? ", starting alike" : "");
        List<Keyword> words = search(
                "words " + name, false, trie -> trie.under(start).near(letters, edits, survey.sureInTrie(documents)));
        List<Neighbour> near = new ArrayList<>(likeliest(words, false, documents));
        if (unfinished) {
            List<Keyword> starts = search("starts " + name, true, trie -> starts(trie.under(start), letters, edits));
            // Half of all strings of four letters are some slip away from the start of a word.
            likeliest(starts, true, documents).stream()
                    .filter(other -> letters() > Typos.LENGTH_FOR_ONE || other.cost <= UNFINISHED + Slips.SWAP)
                    .forEach(near::add);
        }
        return near;
    }

    private List<Keyword> search(String name, boolean findsStarts, Function<KeywordTrie, List<Keyword>> walk) {
        List<Keyword> found = new ArrayList<>(survey.walk(name, findsStarts, walk));
        for (Keyword synonym :
                walk.apply(survey.snapshot().settings().synonymTable().words())) {
            if (found.stream().noneMatch(word -> Keyword.byKey(word, synonym) == 0)) {
                found.add(synonym);
            }
        }
        return found;
    }

    private static List<Keyword> starts(KeywordTrie trie, int[] letters, int edits) {
        List<Keyword> starts = new ArrayList<>();
        for (byte[] start : trie.nearPrefixes(letters, edits, Typos.LENGTH_FOR_ONE)) {
            long occurrences = trie.under(start).occurrences();
            starts.add(new Keyword(start, 1, occurrences, Spellings.NONE));
        }
        return starts;
    }

    private List<Neighbour> likeliest(List<Keyword> words, boolean areStarts, int documents) {
        return words.stream()
                .filter(word -> Neighbour.documents(word, areStarts) >= documents)
                .filter(word -> !word.folded().equals(typed.text()) && keepsDigits(word.folded()))
                .map(word -> new Neighbour(
                        word, areStarts, Slips.between(word.folded(), typed.text()) + (areStarts ? UNFINISHED : 0)))
                .sorted(Comparator.<Neighbour>comparingDouble(near -> near.cost + Slips.rarity(near.documents()))
                        .thenComparing(Neighbour::word, Keyword::byKey))
                .limit(areStarts ? MAX_STARTS : MAX_WORDS)
                .toList();
    }

    /** The length of its longest run of letters that may be mended. */
    private int letters() {
        if (typed.isAlphabetic()) {
            return typed.length();
        }
        return amongDigits && !typed.isUnspaced()
                ? AROUND_DIGITS
                        .splitAsStream(typed.text())
                        .mapToInt(Neighbourhood::letters)
                        .max()
                        .orElse(0)
                : 0;
    }

    private static int letters(String run) {
        return Character.isLetter(run.codePointAt(0)) ? run.codePointCount(0, run.length()) : 0;
    }

    /** Only a long run of letters may differ: {@code pyhton3} is a slip, but {@code KX40917} is another part. */
    private boolean keepsDigits(String other) {
        if (typed.isAlphabetic()) {
            return true;
        }
        List<String> runs = AROUND_DIGITS.splitAsStream(typed.text()).toList();
        List<String> others = AROUND_DIGITS.splitAsStream(other).toList();
        boolean keeps = runs.size() == others.size();
        for (int i = 0; keeps && i < runs.size(); i++) {
            keeps = runs.get(i).equals(others.get(i))
                    || (letters(runs.get(i)) >= Typos.LENGTH_FOR_ONE && letters(others.get(i)) > 0);
        }
        return keeps;
    }
}
