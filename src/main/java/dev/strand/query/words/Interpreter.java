package dev.strand.query.words;

import dev.strand.analysis.Signs;
import dev.strand.analysis.Term;
import dev.strand.analysis.Word;
import dev.strand.document.FieldNames;
import dev.strand.query.words.Interpretation.Tier;
import dev.strand.query.words.Survey.Found;
import dev.strand.query.words.TermGroup.Form;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Lets the index decide among the readings of a query. It grows more lenient a rung at a time: as typed, variants,
 * typos, a guess at one word, and at last words that are missing. The dearer rungs are tried only on an empty result.
 */
final class Interpreter {

    /** Only this many chunks are forgiven, the rarest. That bounds the work on a query of any length. */
    static final int MAX_FORGIVEN = 24;

    /** A hit that lacks words must have one that tells something, or two if the query has more than this many. */
    private static final int WORDS_FOR_ONE = 4;

    /** Shorter nonsense is often inside some word, or a slip away from one. */
    private static final int TELLING_TYPO = 6;

    private final Survey survey;
    private final WordOptions options;
    private final Clauses clauses;
    private final Expander expander;
    private final List<Chunk> chunks;
    private final List<Clause> emoji = new ArrayList<>(0);
    private final Step root;
    private final Readings readings;
    private final Typos typos;

    private final List<Tier> tiers = new ArrayList<>(1);
    private long matched;
    private int missingWords;

    Interpreter(String text, Query query, WordOptions options, @Nullable FieldNames fields, Survey survey) {
        this.survey = survey;
        this.options = options;
        this.clauses = new Clauses(survey);
        this.expander = new Expander(survey, clauses);
        Planner planner = new Planner(expander, options);
        Step words = clauses.together(() -> planner.plan(text, query));
        this.chunks = planner.chunks();
        this.root = withEmoji(words, text, fields);
        this.readings = new Readings(expander, chunks, chunk -> chunk.text().fields());
        this.typos = new Typos(
                survey,
                new Readings(
                        expander,
                        chunks,
                        chunk -> options.typoRules().narrow(chunk.text().fields(), survey.snapshot())),
                options);
    }

    Interpretation interpret() {
        Found typed = survey.find(root);
        if (options.wantsBest() || (options.typos() && !survey.exists(typed))) {
            forgive(typed);
        } else if (options.typos()) {
            mendUnknownWords();
        }
        return new Interpretation(
                clauses,
                expander,
                chunks,
                emoji,
                tiers.isEmpty() ? List.of(new Tier(Leniency.TYPED, typed)) : tiers,
                missingWords);
    }

    private Step withEmoji(@Nullable Step words, String text, @Nullable FieldNames fields) {
        for (Term sign : options.typos() ? Signs.emojiOf(text) : List.<Term>of()) {
            if (emoji.size() < MAX_FORGIVEN) {
                emoji.add(expander.unusual(List.of(new Form(sign)), fields));
            }
        }
        if (words != null) {
            return words;
        }
        if (emoji.isEmpty()) {
            return QueryLexer.isBlank(text) ? Step.everything() : Step.nothing();
        }
        List<Step> signs = emoji.stream().<Step>map(Step.Holding::new).toList();
        return options.needsAll() ? new Step.Intersection(signs) : new Step.Union(signs);
    }

    /** Beside {@code OR}, a query can find something although no document has one of its words. */
    private void mendUnknownWords() {
        for (Chunk chunk : chunks) {
            if (chunk.isRequired() && chunk.documents() == 0) {
                forgivable().forEach(typos::readUnknownWord);
                if (has(Leniency.TYPO)) {
                    tiers.add(new Tier(Leniency.TYPO, survey.find(root.at(Leniency.TYPO))));
                }
                return;
            }
        }
    }

    private void forgive(Found typed) {
        addTier(Leniency.TYPED, typed);
        if (options.typos()) {
            readVariantsAndTypos();
            spareStopWordBeingTyped();
            widen(leniency -> survey.find(root.at(leniency)));
        }
        for (int edits = 1; edits <= 2 && tiers.isEmpty() && options.typos(); edits++) {
            guess(edits);
        }
        if (tiers.isEmpty() && options.wantsBest()) {
            doWithout();
        }
    }

    private void readVariantsAndTypos() {
        Variants variants = new Variants(survey, readings);
        for (Chunk chunk : forgivable()) {
            int typed = expander.documents(chunk);
            int documents = typed + variants.read(chunk);
            // Only a best match looks beyond a word that some document has, unless other words ask for it.
            if (typed == 0 || options.wantsBest()) {
                typos.readLikely(chunk, documents);
            }
        }
        chunks.stream().limit(MAX_FORGIVEN).forEach(variants::join);
    }

    /** The start of a word is required, but not if it may be all of a stop word and there is more to go by. */
    private void spareStopWordBeingTyped() {
        Chunk last = chunks.isEmpty() ? null : chunks.get(chunks.size() - 1);
        if (last != null
                && options.prefix()
                && options.needsAll()
                && last.isDispensable()
                && expander.spellsStopWord(last.text())
                && !chunks.stream().allMatch(chunk -> expander.spellsStopWord(chunk.text()))) {
            last.markPerhapsStopWord();
        }
    }

    private void widen(Function<Leniency, Found> search) {
        for (Leniency leniency : List.of(Leniency.VARIANT, Leniency.TYPO)) {
            if (has(leniency)) {
                addTier(leniency, search.apply(leniency));
            }
        }
    }

    /** A word is suspect if all the others occur together. */
    private void guess(int edits) {
        List<Step> parts = conjuncts(root);
        boolean hasContext = parts.stream().filter(Interpreter::isPositive).count() > 1;
        List<Step> guesses = new ArrayList<>();
        for (Chunk chunk : forgivable()) {
            if (parts.contains(chunk) && (hasContext || chunk.text().isPhrase())) {
                Step others = new Step.Intersection(parts.stream()
                                .filter(part -> !part.equals(chunk))
                                .toList())
                        .at(Leniency.TYPO);
                if (survey.exists(survey.find(others))) {
                    typos.readGuesses(chunk, edits);
                    guesses.add(new Step.Intersection(List.of(others, chunk.at(Leniency.GUESS))));
                }
            }
        }
        if (has(Leniency.GUESS)) {
            addTier(Leniency.GUESS, survey.find(new Step.Union(guesses)));
        }
    }

    /** Finds the documents that lack the fewest words, among those that have enough to be no junk. */
    private void doWithout() {
        List<Step> required = new ArrayList<>();
        List<Step> wanted = new ArrayList<>();
        List<Step> telling = new ArrayList<>();
        for (Step part : conjuncts(root)) {
            if (part instanceof Chunk chunk && chunk.isDispensable()) {
                wanted.add(chunk);
                telling.addAll(isTelling(chunk) ? List.of(evidenceOf(chunk)) : List.of());
            } else {
                required.add(part);
                telling.addAll(isPositive(part) ? List.of(Step.everything()) : List.of());
            }
        }
        Step constraints = new Step.Intersection(required);
        Found eligible = survey.find(new Step.Intersection(List.of(
                constraints.at(Leniency.TYPO), new Step.AtLeast(telling.size() > WORDS_FOR_ONE ? 2 : 1, telling))));
        if (wanted.isEmpty() || !survey.exists(eligible)) {
            return;
        }
        int most = survey.most(
                eligible, wanted.stream().map(part -> part.at(Leniency.TYPO)).toList());
        Step enough = new Step.Intersection(List.of(constraints, new Step.AtLeast(most, wanted)));
        missingWords = wanted.size() - most;
        addTier(Leniency.TYPED, survey.narrow(eligible, enough));
        widen(leniency -> survey.narrow(eligible, enough.at(leniency)));
    }

    private boolean isTelling(Chunk chunk) {
        int letters = chunk.words().stream().mapToInt(Word::length).sum();
        return letters > (chunk.text().prefix() ? 2 : 1)
                && !chunk.words().stream().allMatch(expander::isFunctionWord);
    }

    private static Step evidenceOf(Chunk chunk) {
        boolean isLong = chunk.words().stream().mapToInt(Word::length).sum() >= TELLING_TYPO;
        List<Step> ways = new ArrayList<>(List.of(chunk));
        for (Reading reading : chunk.readings(isLong ? Leniency.TYPO : Leniency.VARIANT)) {
            if (isLong || reading.cost() < Variants.INNER) {
                ways.add(reading.step());
            }
        }
        return new Step.Union(ways);
    }

    private void addTier(Leniency leniency, Found found) {
        long count = survey.count(found);
        if (count > matched) {
            matched = count;
            tiers.add(new Tier(leniency, found));
        }
    }

    private boolean has(Leniency leniency) {
        return chunks.stream().anyMatch(chunk -> chunk.has(leniency));
    }

    private List<Chunk> forgivable() {
        return chunks.stream()
                .filter(Chunk::isForgivable)
                .sorted(Comparator.comparingInt(Chunk::documents))
                .limit(MAX_FORGIVEN)
                .toList();
    }

    /** The parts of which a match needs all. */
    static List<Step> conjuncts(Step step) {
        return step instanceof Step.Intersection all
                ? all.parts().stream().flatMap(part -> conjuncts(part).stream()).toList()
                : List.of(step);
    }

    private static boolean isPositive(Step step) {
        return !(step instanceof Step.Complement);
    }
}
