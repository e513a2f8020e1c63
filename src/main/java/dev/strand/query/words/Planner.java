package dev.strand.query.words;

import dev.strand.analysis.Word;
import dev.strand.query.words.Query.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Turns a query's tree into steps, and gives each word its share of the score. Null stands for a part left out. */
final class Planner {

    /** In a search box, letters that happen to spell a word are still far likelier to be the start of another. */
    private static final float WHOLE_WHILE_TYPING = 0.1f;

    private final Expander expander;
    private final WordOptions options;

    /** What is asked for, in order. */
    private final List<Chunk> chunks = new ArrayList<>();

    private int bound;
    private boolean dropsStopWords;
    private int negations;

    Planner(Expander expander, WordOptions options) {
        this.expander = expander;
        this.options = options;
    }

    List<Chunk> chunks() {
        return chunks;
    }

    /** Takes the query as text too. Null if it has no words. */
    @Nullable
    Step plan(String text, Query query) {
        collectChunks(text, query, true);
        for (Chunk chunk : chunks) {
            dropsStopWords |= !expander.isStopWord(chunk.text());
        }
        return bind(query);
    }

    private void collectChunks(String text, Query query, boolean isFree) {
        if (query instanceof Text typed) {
            chunks.add(new Chunk(text, typed, chunks.size(), isFree));
        } else if (query instanceof Query.Joined joined) {
            boolean binds = !(query instanceof Query.Neighbours)
                    && joined.parts().stream()
                                    .filter(part -> !(part instanceof Query.Not))
                                    .count()
                            > 1;
            for (Query part : joined.parts()) {
                collectChunks(text, part, isFree && !binds);
            }
        }
    }

    private @Nullable Step bind(Query query) {
        if (query instanceof Text text) {
            return bindText(text);
        }
        if (query instanceof Query.Not not) {
            negations++;
            Step inner = bind(not.negated());
            negations--;
            return inner == null ? null : new Step.Complement(inner);
        }
        if (query instanceof Query.Neighbours neighbours) {
            return bindNeighbours(neighbours.parts());
        }
        return combine(bindAll(((Query.Joined) query).parts()), query instanceof Query.And);
    }

    private @Nullable Step bindText(Text text) {
        Chunk chunk = negations == 0 ? chunks.get(bound++) : new Chunk("", text, -1, false);
        if (dropsStopWords && negations % 2 == 0 && expander.isStopWord(text)) {
            return null;
        }
        if (text.suffix()) {
            chunk.addTyped(scored(expander.anyStart(text), 1));
            return chunk;
        }
        Clause whole = expander.whole(text.words(), text.fields());
        if (text.prefix() && options.wantsBest()) {
            chunk.addTyped(scored(whole, WHOLE_WHILE_TYPING));
            chunk.addTyped(scored(expander.anyEnding(text.words(), text.fields()), 1));
        } else {
            chunk.addTyped(scored(whole, 1));
            if (text.prefix()) {
                chunk.addTyped(scored(expander.started(text.words(), text.fields()), 1));
            }
        }
        return chunk;
    }

    /** Where neighbours spell a synonym together, as {@code new york} may, that stands in for each of them. */
    private @Nullable Step bindNeighbours(List<Query> parts) {
        int longest = expander.synonymTable().longest();
        if (longest < 2) {
            return combine(bindAll(parts), options.needsAll());
        }
        List<Step> steps = new ArrayList<>();
        for (int start = 0, end; start < parts.size(); start = end) {
            Clause synonyms = null;
            for (end = Math.min(parts.size(), start + longest); end > start + 1; end--) {
                synonyms = synonymsOf(parts.subList(start, end));
                if (synonyms != null) {
                    break;
                }
            }
            end = Math.max(end, start + 1);
            List<Step> literal = bindAll(parts.subList(start, end));
            steps.addAll(literal);
            if (synonyms != null) {
                scored(synonyms, 1);
                for (Step word : literal) {
                    ((Chunk) word).addTyped(synonyms);
                }
                steps.addAll(literal.isEmpty() ? List.of(new Step.Holding(synonyms)) : List.of());
            }
        }
        return combine(steps, options.needsAll());
    }

    private @Nullable Clause synonymsOf(List<Query> run) {
        List<Word> words = new ArrayList<>();
        Text first = run.get(0) instanceof Text text ? text : null;
        for (Query part : run) {
            if (first == null
                    || !(part instanceof Text text)
                    || text.suffix()
                    || !Objects.equals(text.fields(), first.fields())) {
                return null;
            }
            words.addAll(text.words());
        }
        return first == null ? null : expander.synonyms(words, first.fields());
    }

    private List<Step> bindAll(List<Query> parts) {
        List<Step> steps = new ArrayList<>(parts.size());
        for (Query part : parts) {
            Step step = bind(part);
            if (step != null) {
                steps.add(step);
            }
        }
        return steps;
    }

    private static @Nullable Step combine(List<Step> steps, boolean needsAll) {
        if (steps.size() < 2) {
            return steps.isEmpty() ? null : steps.get(0);
        }
        return needsAll ? new Step.Intersection(steps) : new Step.Union(steps);
    }

    private Clause scored(Clause clause, float mention) {
        return clause.boost(negations % 2 == 0 ? mention : 0);
    }
}
