package dev.strand.query.words;

import dev.strand.analysis.Term;
import dev.strand.analysis.Word;
import dev.strand.query.words.Query.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Turns a query's tree into steps, and gives each clause its share of the score. Null stands for a part left out. */
final class Planner {

    /** What a heading that is the whole query adds, and two touching characters, in words of the same rarity. */
    private static final float HEADING_BONUS = 2;

    private static final float NEIGHBOUR_BONUS = 1;

    private final Expander expander;
    private final WordOptions options;

    /** The words that are asked for, in order. */
    private final List<Text> wanted = new ArrayList<>();

    private boolean dropsStopWords;
    private boolean negated;

    Planner(Expander expander, WordOptions options) {
        this.expander = expander;
        this.options = options;
    }

    Step plan(Query query) {
        collectWanted(query);
        for (Text text : wanted) {
            dropsStopWords |= !expander.isStopWord(text);
        }
        Step root = bind(query);
        addBonuses();
        return root == null ? Step.nothing() : root;
    }

    private void collectWanted(Query query) {
        if (query instanceof Text text) {
            wanted.add(text);
        } else if (query instanceof Query.Joined joined) {
            joined.parts().forEach(this::collectWanted);
        }
    }

    private @Nullable Step bind(Query query) {
        if (query instanceof Text text) {
            return bindText(text);
        }
        if (query instanceof Query.Not not) {
            negated = !negated;
            Step inner = bind(not.negated());
            negated = !negated;
            return inner == null ? null : new Step.Complement(inner);
        }
        if (query instanceof Query.Neighbours neighbours) {
            return bindNeighbours(neighbours.parts());
        }
        return join(((Query.Joined) query).parts(), query instanceof Query.And);
    }

    private @Nullable Step bindText(Text text) {
        if (dropsStopWords && !negated && expander.isStopWord(text)) {
            return null;
        }
        Step whole = scored(expander.whole(text, options.typos() && !negated));
        return text.prefix() ? new Step.Union(List.of(whole, scored(expander.started(text)))) : whole;
    }

    /** Neighbours that spell a synonym together, as {@code new york} may, are one part with two ways to match. */
    private @Nullable Step bindNeighbours(List<Query> parts) {
        List<Step> steps = new ArrayList<>();
        for (int start = 0, end; start < parts.size(); start = end) {
            Clause synonyms = null;
            for (end = Math.min(parts.size(), start + expander.longestSynonym()); end > start + 1; end--) {
                synonyms = synonymsOf(parts.subList(start, end));
                if (synonyms != null) {
                    break;
                }
            }
            end = Math.max(end, start + 1);
            Step literal = join(parts.subList(start, end), options.needsAll());
            if (synonyms != null) {
                steps.add(literal == null ? scored(synonyms) : new Step.Union(List.of(literal, scored(synonyms))));
            } else if (literal != null) {
                steps.add(literal);
            }
        }
        return combine(steps, options.needsAll());
    }

    private @Nullable Clause synonymsOf(List<Query> run) {
        List<Word> words = new ArrayList<>();
        Text first = run.get(0) instanceof Text text ? text : null;
        for (Query part : run) {
            if (first == null || !(part instanceof Text text) || !Objects.equals(text.fields(), first.fields())) {
                return null;
            }
            words.addAll(text.words());
        }
        return first == null ? null : expander.synonyms(words, first.fields());
    }

    private @Nullable Step join(List<Query> parts, boolean needsAll) {
        List<Step> steps = new ArrayList<>();
        for (Query part : parts) {
            Step step = bind(part);
            if (step != null) {
                steps.add(step);
            }
        }
        return combine(steps, needsAll);
    }

    private static @Nullable Step combine(List<Step> steps, boolean needsAll) {
        if (steps.size() < 2) {
            return steps.isEmpty() ? null : steps.get(0);
        }
        return needsAll ? new Step.Intersection(steps) : new Step.Union(steps);
    }

    private Step scored(Clause clause) {
        clause.boost(negated ? 0 : 1);
        return new Step.Holding(clause);
    }

    /** These change no match, only the order. */
    private void addBonuses() {
        List<Word> words = new ArrayList<>();
        for (int i = 0; i < wanted.size(); i++) {
            Text text = wanted.get(i);
            words.addAll(text.words());
            // Characters that touch in the query are probably one word.
            if (i > 0 && text.words().get(0).glued()) {
                List<Word> pair = new ArrayList<>(wanted.get(i - 1).words());
                pair.addAll(text.words());
                expander.phrase(pair, text.fields()).boost(NEIGHBOUR_BONUS);
            }
        }
        if (!words.isEmpty() && words.size() <= Term.MAX_HEADING_WORDS) {
            expander.heading(words, wanted.get(0).fields()).boost(HEADING_BONUS);
        }
    }
}
