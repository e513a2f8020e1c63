package dev.strand.query.pattern;

import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import dev.strand.Internal;
import dev.strand.analysis.Folding;
import dev.strand.analysis.MappedText;
import dev.strand.problem.Deadline;
import dev.strand.problem.Refusal;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** A regular expression in RE2's syntax, with all that helps to find it. Immutable. */
@Internal
public final class Regex {

    /** In instructions. At the worst, RE2/J does all of them for each character. */
    static final int MAX_SIZE = 3_000;

    private static final int WORTH_A_SCAN = 64;

    private final Pattern matcher;
    private final @Nullable Recogniser recogniser;
    private final Clue clue;
    private final boolean tellsCase;
    private final Reach shortest;

    private Regex(Pattern matcher, Node tree) {
        this.matcher = matcher;
        this.recogniser = Recogniser.of(tree);
        this.clue = Clues.of(tree, Reach.NONE);
        this.shortest = new Reach((int) tree.shortest(), tree.reach().alphabet());
        this.tellsCase = tree.leaves().anyMatch(leaf -> leaf.reach().alphabet().tellsCase());
    }

    /** Refuses one that is malformed, too large, or can match the empty string. */
    public static Regex of(String pattern, boolean exact) {
        try {
            PatternText text = new PatternText(pattern);
            Node tree = PatternParser.parse(text, exact ? "m" : "mi");
            if (tree.size() > MAX_SIZE) {
                throw Refusal.invalid(
                        "q",
                        "is too large a pattern: with its repeats written out, it has over " + MAX_SIZE + " parts");
            }
            Pattern matcher =
                    Pattern.compile(text.rewritten(), Pattern.MULTILINE | (exact ? 0 : Pattern.CASE_INSENSITIVE));
            if (tree.shortest() == 0) {
                throw Refusal.invalid(
                        "q",
                        "can match the empty string, and so matches everywhere."
                                + " Make it ask for a character, as + does where * does not");
            }
            return new Regex(matcher, tree);
        } catch (PatternSyntaxException malformed) {
            throw Refusal.invalid(
                    "q",
                    "is not in RE2's syntax: " + malformed.getDescription() + " "
                            + Refusal.quote(malformed.getPattern()));
        }
    }

    public Clue clue() {
        return clue;
    }

    /** If not, ASCII in lower case has the same matches as in any. */
    public boolean tellsCase() {
        return tellsCase;
    }

    /** Takes how many of the matches to list. */
    public Matching in(CharSequence text, int maxListed, Deadline deadline) {
        return new Matching(this, text, maxListed, deadline);
    }

    /** All its matches in a text. A long one of ASCII is searched for the longest literals first. */
    public Matching matchAll(String text, int maxListed, Deadline deadline) {
        Matching matching = in(text, maxListed, deadline);
        Clue.Anchors anchors =
                text.length() < WORTH_A_SCAN ? null : clue.anchors(literal -> literal.expectedIn(Integer.MAX_VALUE));
        if (anchors == null || anchors.literals().size() > Clues.MAX_LITERALS || !MappedText.isAscii(text)) {
            return matching.everywhere();
        }
        byte[] folded = Folding.fold(text).bytes();
        BitSet places = new BitSet();
        anchors.literals().forEach(literal -> literal.folded().forEachMatch(folded, 0, folded.length, places::set));
        Reach before = anchors.before();
        places.stream().forEach(place -> matching.around(place, before));
        return matching;
    }

    Pattern matcher() {
        return matcher;
    }

    @Nullable
    Recogniser recogniser() {
        return recogniser;
    }

    /** Any match starts with that many characters of that alphabet. */
    Reach shortest() {
        return shortest;
    }
}
