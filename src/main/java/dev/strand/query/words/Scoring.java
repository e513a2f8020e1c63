package dev.strand.query.words;

import dev.strand.analysis.Term;
import dev.strand.analysis.Word;
import dev.strand.document.FieldNames;
import dev.strand.index.segment.DocSet;
import dev.strand.index.segment.Postings;
import dev.strand.query.words.Paraphrases.Option;
import dev.strand.query.words.Paraphrases.Paraphrase;
import dev.strand.query.words.TermGroup.Form;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The clauses whose sum is a match's score: its words, their other readings, bonuses and popularity. */
final class Scoring {

    // What each adds, in words of the same rarity.
    static final float WHOLE_HEADING = 2;
    private static final float START_OF_HEADING = 2;

    /** The most that popularity adds, as a share of the most that the words can. One of two words adds a fifth. */
    private static final float POPULARITY = 0.15f;

    /** What it adds on top in a heading that is being typed. Little else tells which of those is meant. */
    private static final float POPULARITY_WHILE_TYPING = 1;

    /** What the least likely reading still counts for. */
    private static final float LEAST_LIKELY = 0.1f;

    private final Survey survey;
    private final Interpretation interpretation;
    private final Paraphrases paraphrases;
    private final Expander expander;

    /** What is shown in a hit. */
    private final List<Clause> marked;

    private final List<Clause> wholeHeadings = new ArrayList<>(1);
    private final List<Clause> headingsBeingTyped = new ArrayList<>(1);
    private final List<Clause> ofTyped;
    private final List<Clause> ofForgiven = new ArrayList<>(0);
    private float wordsWeight;

    Scoring(Survey survey, Interpretation interpretation, Paraphrases paraphrases, boolean best) {
        this.survey = survey;
        this.interpretation = interpretation;
        this.paraphrases = paraphrases;
        this.expander = interpretation.expander();
        interpretation.emoji().forEach(emoji -> emoji.boost(1));
        this.marked = interpretation.clauses().scoring();
        marked.forEach(word -> wordsWeight += word.weight());
        if (interpretation.last().leniency() != Leniency.TYPED) {
            interpretation.chunks().forEach(chunk -> addReadings(chunk, paraphrases.readingsOf(chunk)));
            ofForgiven.forEach(readings -> wordsWeight += readings.weight());
        }
        marked.addAll(new Collocations(expander, interpretation.chunks(), best).boosted());
        addHeadings(best);
        this.ofTyped = interpretation.clauses().scoring();
        ofTyped.sort(Clause.WEIGHTIEST_FIRST);
        addPopularity();
    }

    /** For the matches of a tier, weightiest first. */
    List<Clause> clauses(Leniency leniency) {
        if (leniency == Leniency.TYPED) {
            return ofTyped;
        }
        List<Clause> all = new ArrayList<>(ofForgiven);
        all.addAll(ofTyped);
        return all;
    }

    /** The most that the words alone can score. */
    float wordsWeight() {
        return wordsWeight;
    }

    List<Clause> wholeHeadings() {
        return wholeHeadings;
    }

    List<TermGroup> marked() {
        return interpretation.clauses().soughtBy(Set.copyOf(marked));
    }

    /** The readings of a chunk score as one word, in the matches that do not have it as typed. It only scores. */
    private void addReadings(Chunk chunk, List<Option> options) {
        long documents = chunk.documents();
        for (Option option : options) {
            Clause clause = Objects.requireNonNull(option.reading()).clause();
            marked.add(clause);
            documents += clause.documents();
        }
        if (!options.isEmpty()) {
            ofForgiven.add(new Clause(
                            chunk::toString,
                            survey.segments(),
                            at -> new Holders(
                                    Postings.EMPTY, Postings.EMPTY, among -> merge(chunk, options, at, among)))
                    .heldBy((int) Math.min(documents, survey.documents()), survey.documents())
                    .boost(1));
        }
    }

    private Postings merge(Chunk chunk, List<Option> options, int segment, DocSet among) {
        DocSet otherwise = among.copy();
        new Step.Complement(chunk).retainIn(otherwise, segment);
        return survey.summed(otherwise, sums -> {
            for (Option option : options) {
                Clause clause = Objects.requireNonNull(option.reading()).clause();
                sums.add(
                        clause.scoredIn(segment, otherwise),
                        likelihood(option.cost() - options.get(0).cost()));
            }
        });
    }

    private static float likelihood(double extraCost) {
        return (float) Math.max(LEAST_LIKELY, Math.min(1, StrictMath.exp(-extraCost)));
    }

    private void addHeadings(boolean best) {
        for (Paraphrase paraphrase : paraphrases.all()) {
            List<Word> words = paraphrase.words();
            if (words.isEmpty() || words.size() > Term.MAX_HEADING_WORDS) {
                continue;
            }
            float likelihood =
                    likelihood(paraphrase.cost() - paraphrases.all().get(0).cost());
            if (survey.mayHaveHeading(words, false)) {
                wholeHeadings.addAll(boostedOnce(Term.heading(words), WHOLE_HEADING * likelihood));
            }
            if (best) {
                List<Clause> started = boostedOnce(
                        Term.headingsStarting(words, paraphrase.isUnfinished()), START_OF_HEADING * likelihood);
                headingsBeingTyped.addAll(paraphrase.isUnfinished() && likelihood == 1 ? started : List.of());
            }
        }
    }

    /** Empty if an earlier paraphrase had the same words. */
    private List<Clause> boostedOnce(Term heading, float mention) {
        Clause clause = expander.unusual(List.of(new Form(heading)), fields());
        return clause.weight() == 0 ? List.of(clause.boost(mention)) : List.of();
    }

    private @Nullable FieldNames fields() {
        return interpretation.chunks().get(0).text().fields();
    }

    private void addPopularity() {
        String field = survey.snapshot().settings().popularity();
        if (field == null) {
            return;
        }
        Lift lift = new Lift(survey, field);
        float scale = wordsWeight > 0 ? wordsWeight : 1;
        float most = POPULARITY * scale;
        if (isFound(headingsBeingTyped)) {
            most += POPULARITY_WHILE_TYPING * scale;
            ofTyped.add(lift.within(headingsBeingTyped, POPULARITY_WHILE_TYPING * scale));
        }
        ofTyped.add(lift.everywhere(POPULARITY * scale));
        // A whole heading gets all that popularity could give besides, so that no near miss passes it by that.
        if (isFound(wholeHeadings)) {
            ofTyped.add(0, lift.inFull(wholeHeadings, most));
        }
    }

    private static boolean isFound(List<Clause> clauses) {
        return clauses.stream().anyMatch(clause -> clause.documents() > 0);
    }
}
