package dev.strand.query.words;

import dev.strand.analysis.Folding;
import dev.strand.analysis.MappedText;
import dev.strand.analysis.Spelling;
import dev.strand.analysis.Word;
import dev.strand.analysis.WordScanner;
import dev.strand.index.SegmentHit;
import dev.strand.index.Snapshot;
import dev.strand.index.segment.Segment;
import dev.strand.query.words.Paraphrases.Option;
import dev.strand.query.words.Paraphrases.Paraphrase;
import dev.strand.query.words.Reading.Wording;
import dev.strand.query.words.Survey.Found;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Puts into words how a query was understood, spelt as the documents spell it: {@code spider-man}, {@code ender's}. */
final class Explanation {

    /** Each start of a word is named by reading a document. */
    private static final int MAX_NAMED_STARTS = 3;

    /** A larger document is not read for this. */
    private static final int MAX_SOURCE_BYTES = 1 << 17;

    private static final Pattern GAP = Pattern.compile("[^\\p{L}\\p{N}\\p{M}+#]+");

    private static final int SEQ_DIGITS = 19;

    private final Survey survey;
    private final Interpretation interpretation;
    private final Paraphrases paraphrases;
    private final String query;
    private final Map<Clause, String> written = new HashMap<>();

    /** Takes the text that the chunks' offsets are of. */
    Explanation(Survey survey, Interpretation interpretation, Paraphrases paraphrases, String query) {
        this.survey = survey;
        this.interpretation = interpretation;
        this.paraphrases = paraphrases;
        this.query = query;
    }

    String bestLine() {
        return interpretation.first().leniency() == Leniency.TYPED
                ? query
                : line(paraphrases.all().get(0), true);
    }

    /** The query in each way that its best matches have it, with an unfinished word left so. */
    List<String> unfinishedLines() {
        return paraphrases.all().stream()
                .filter(paraphrase -> paraphrase.isWithin(interpretation.first().leniency()))
                .map(paraphrase -> line(paraphrase, false))
                .distinct()
                .toList();
    }

    /** For each word in turn, that of the best paraphrase first. */
    List<Correction> corrections() {
        if (interpretation.last().leniency().compareTo(Leniency.TYPO) < 0) {
            return List.of();
        }
        Set<Correction> corrections = new LinkedHashSet<>();
        for (Chunk chunk : interpretation.chunks()) {
            List<Option> options = new ArrayList<>(paraphrases.all().get(0).options());
            options.removeIf(option -> option.chunk() != chunk);
            options.addAll(paraphrases.readingsOf(chunk));
            int starts = 0;
            for (Option option : options) {
                Reading reading = option.reading();
                if (reading != null && (reading.wording().text() != null || starts++ < MAX_NAMED_STARTS)) {
                    corrections.addAll(correctionsOf(reading));
                }
            }
        }
        return List.copyOf(corrections);
    }

    /** A corrected start of a word is named by a word that it starts. */
    private List<Correction> correctionsOf(Reading reading) {
        List<Correction> corrections = new ArrayList<>(reading.wording().corrections());
        if (!corrections.isEmpty() && reading.wording().text() == null) {
            List<Word> words = Word.split(written(reading));
            Correction last = corrections.remove(corrections.size() - 1);
            corrections.add(
                    new Correction(last.from(), words.get(words.size() - 1).spelling()));
        }
        return corrections;
    }

    private String line(Paraphrase paraphrase, boolean finished) {
        StringBuilder line = new StringBuilder();
        int copied = 0;
        for (Option option : paraphrase.options()) {
            Reading reading = option.reading();
            if (reading != null && option.chunk().start() >= copied) {
                line.append(query, copied, option.chunk().start()).append(textOf(reading, finished));
                copied = interpretation.chunks().get(reading.to() - 1).end();
            }
        }
        return line.append(query, copied, query.length()).toString();
    }

    private String textOf(Reading reading, boolean finished) {
        Wording wording = reading.wording();
        if (wording.text() != null) {
            return wording.text();
        }
        return finished || !wording.unfinished() ? written(reading) : cut(written(reading), wording.letters());
    }

    /** As the oldest of the matches that has it writes it. */
    private String written(Reading reading) {
        return written.computeIfAbsent(reading.clause(), clause -> {
            Found having = survey.narrow(interpretation.last().found(), reading.step());
            return survey
                    .tally(() -> "how " + having.step() + " is written", () -> oldest(having, clause))
                    .keySet()
                    .stream()
                    .findFirst()
                    .map(text -> text.substring(SEQ_DIGITS))
                    .filter(text -> !Word.split(text).isEmpty())
                    .orElseGet(() -> reading.wording().words().stream()
                            .map(Word::spelling)
                            .collect(Collectors.joining(" ")));
        });
    }

    /** The text comes after the document's age, so that the oldest of all shards sorts first. */
    private Map<String, Long> oldest(Found having, Clause clause) {
        for (SegmentHit hit : having.matches().oldest(0, 1)) {
            Segment segment = hit.segment();
            String text = segment.sourceBytes(hit.doc()) > MAX_SOURCE_BYTES
                    ? ""
                    : firstMatch(clause, hit.document().json());
            return Map.of(String.format(Locale.ROOT, "%0" + SEQ_DIGITS + "d%s", segment.seq(hit.doc()), text), 1L);
        }
        return Map.of();
    }

    private String firstMatch(Clause clause, String json) {
        Snapshot snapshot = survey.snapshot();
        WordFinder finder = new WordFinder(
                interpretation.clauses().soughtBy(List.of(clause)),
                snapshot.settings().language());
        List<String> matches = new ArrayList<>();
        snapshot.settings().forEachSearched(json, value -> {
            if (matches.isEmpty()) {
                finder.find(
                        value.field(),
                        value.text(),
                        survey.deadline(),
                        mark -> matches.add(value.text().substring(mark.start(), mark.end())));
            }
        });
        return matches.isEmpty() ? "" : plain(matches.get(0));
    }

    /** In lower case, and with no gap that a query would read as an operator. */
    private static String plain(String text) {
        return GAP.matcher(Spelling.lowerCase(text))
                .replaceAll(gap -> gap.group().matches("[-'’.,&_/]") ? "$0" : " ");
    }

    /** The start of a text, up to that many letters of its words. */
    private static String cut(String text, int letters) {
        MappedText folded = Folding.fold(text);
        int left = letters;
        for (WordScanner word = new WordScanner(folded); word.next(); ) {
            String whole = folded.text(word.start(), word.endWithSymbol());
            int length = whole.codePointCount(0, whole.length());
            if (left <= length) {
                int bytes = MappedText.unfolded(whole.substring(0, whole.offsetByCodePoints(0, left)))
                        .bytes()
                        .length;
                return text.substring(0, folded.originalEnd(word.start() + bytes));
            }
            left -= length;
        }
        return text;
    }
}
