package dev.strand.query.words;

import dev.strand.analysis.DictionaryWords;
import dev.strand.analysis.Folding;
import dev.strand.analysis.MappedText;
import dev.strand.analysis.Word;
import dev.strand.document.FieldNames;
import dev.strand.query.words.Query.Text;
import dev.strand.query.words.Survey.Found;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Interprets a query. For a best match that finds little, it doubts the syntax too: a minus may be part of the text,
 * and a chunk may not be meant as a phrase.
 */
record Rereader(
        WordOptions options,
        Function<String, Query> parser,
        @Nullable FieldNames fields,
        Survey survey) {

    /** An interpretation, and the text that its chunks' offsets are of. */
    record Outcome(Interpretation interpretation, String text) {}

    /** Points, slashes and the like make names and addresses, whose parts are not wanted apart. */
    private static final Pattern LOOSE_JOINT = Pattern.compile("(?<=\\p{L})[-_,;+，、]+(?=\\p{L})");

    Outcome read(String text) {
        Interpretation typed = interpret(text);
        if (!options.wantsBest()
                || (isAsTyped(typed) && survey.exists(typed.first().found()))) {
            return new Outcome(typed, text);
        }
        String unsigned = withMinusAsText(text);
        Interpretation whole = unsigned.equals(text) ? typed : interpret(unsigned);
        String apart = options.typos() && shortfall(whole) > 0 ? withChunksApart(unsigned, whole) : unsigned;
        Interpretation loose = apart.equals(unsigned) ? whole : interpret(apart);
        return shortfall(loose) < shortfall(whole) ? new Outcome(loose, apart) : new Outcome(whole, text);
    }

    private Interpretation interpret(String text) {
        return new Interpreter(text, parser.apply(text), options, fields, survey).interpret();
    }

    private static boolean isAsTyped(Interpretation interpretation) {
        return interpretation.first().leniency() == Leniency.TYPED && interpretation.missingWords() == 0;
    }

    private int shortfall(Interpretation interpretation) {
        return survey.exists(interpretation.last().found()) ? interpretation.missingWords() : Integer.MAX_VALUE;
    }

    /** Blanks the minus of each word that would exclude all that the rest of the query finds best. */
    private String withMinusAsText(String text) {
        List<Text> excluded = excludedWords(text);
        if (excluded.isEmpty()) {
            return text;
        }
        StringBuilder rest = new StringBuilder(text);
        excluded.forEach(word -> blank(rest, word.start() - 1, word.end()));
        Interpretation without = interpret(rest.toString());
        Found found = without.first().found();
        if (!survey.exists(found)) {
            return text;
        }
        List<Text> fatal = excluded.stream()
                .limit(Interpreter.MAX_FORGIVEN)
                .filter(word -> !survives(found, List.of(word), without.expander()))
                .toList();
        StringBuilder unsigned = new StringBuilder(text);
        (fatal.isEmpty() && !survives(found, excluded, without.expander()) ? excluded : fatal)
                .forEach(word -> blank(unsigned, word.start() - 1, word.start()));
        return unsigned.toString();
    }

    private List<Text> excludedWords(String text) {
        List<Text> excluded = new ArrayList<>();
        if (parser.apply(text) instanceof Query.And group) {
            for (Query part : group.parts()) {
                if (part instanceof Query.Not not
                        && not.negated() instanceof Text word
                        && !word.quoted()
                        && text.startsWith("-", word.start() - 1)) {
                    excluded.add(word);
                }
            }
        }
        return excluded;
    }

    private boolean survives(Found found, List<Text> excluded, Expander expander) {
        List<Step> holding = new ArrayList<>();
        for (Text word : excluded) {
            holding.add(new Step.Holding(expander.whole(word.words(), word.fields())));
            if (word.prefix()) {
                holding.add(new Step.Holding(expander.started(word.words(), word.fields())));
            }
        }
        return survey.exists(survey.narrow(found, new Step.Complement(new Step.Union(holding))));
    }

    private static void blank(StringBuilder text, int start, int end) {
        text.replace(start, end, " ".repeat(end - start));
    }

    /** Spaces out the chunks that no document has. One with a digit is a code, and its parts would find other codes. */
    private String withChunksApart(String text, Interpretation whole) {
        StringBuilder apart = new StringBuilder();
        int copied = 0;
        for (Chunk chunk : whole.chunks()) {
            if (chunk.isDispensable()
                    && chunk.documents() == 0
                    && Objects.equals(chunk.text().fields(), fields)
                    && chunk.start() >= copied
                    && chunk.written().codePoints().noneMatch(Character::isDigit)) {
                apart.append(text, copied, chunk.start()).append(spaced(chunk));
                copied = chunk.end();
            }
        }
        return apart.append(text, copied, text.length()).toString();
    }

    private static String spaced(Chunk chunk) {
        String written = LOOSE_JOINT.matcher(chunk.written()).replaceAll(" ");
        if (chunk.words().stream().noneMatch(Word::isUnspaced)) {
            return written;
        }
        MappedText folded = Folding.fold(written);
        List<String> words = new ArrayList<>();
        new DictionaryWords()
                .split(folded.bytes(), 0, folded.bytes().length, (start, end) -> words.add(folded.text(start, end)));
        // Characters alone would be found nearly everywhere.
        boolean hasWord = words.stream().anyMatch(word -> word.codePointCount(0, word.length()) > 1);
        return hasWord ? String.join(" ", words).replaceAll(" +", " ") : written;
    }
}
