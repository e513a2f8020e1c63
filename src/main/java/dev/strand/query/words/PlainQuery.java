package dev.strand.query.words;

import dev.strand.analysis.Term;
import dev.strand.analysis.Word;
import dev.strand.document.FieldNames;
import dev.strand.index.Matches;
import dev.strand.index.SegmentHit;
import dev.strand.query.words.Podium.Ties;
import dev.strand.query.words.Survey.Found;
import dev.strand.query.words.TermGroup.Form;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A few plain words, each of which stands for one term, and which need no forgiving. They go straight to their clauses.
 * A {@link WordQuery} finds and scores the same, but among rare words it takes a sixth longer.
 */
final class PlainQuery implements WordSearch {

    private static final int MAX_WORDS = 8;

    private final Survey survey;
    private final Expander expander;
    private final @Nullable FieldNames fields;
    private final List<Word> words;

    // Of the words that some document has: their terms in order, and their clauses, weightiest first.
    private final List<Term> known;
    private final List<Clause> clauses;

    private final Found found;
    private @Nullable Preferences preferences;
    private @Nullable WordFinder finder;

    private PlainQuery(
            Survey survey,
            Expander expander,
            @Nullable FieldNames fields,
            List<Word> words,
            List<Term> terms,
            boolean needsAll) {
        this.survey = survey;
        this.expander = expander;
        this.fields = fields;
        this.words = words;
        this.known = new ArrayList<>(terms.size());
        this.clauses = new ArrayList<>(terms.size());
        lookUp(terms);
        List<Step> parts = new ArrayList<>(clauses.size());
        for (Clause clause : clauses) {
            parts.add(new Step.Holding(clause));
        }
        this.found = survey.find(
                !needsAll ? new Step.Union(parts) : knowsEveryWord() ? new Step.Intersection(parts) : Step.nothing());
    }

    /** Null if the query is anything more, or if more than its words would score. */
    static @Nullable PlainQuery read(String text, WordOptions options, @Nullable FieldNames fields, Survey survey) {
        List<Word> words = scoresWordsAlone(options, survey) && text.indexOf('"') < 0 ? Word.splitPlain(text) : null;
        if (words == null || words.isEmpty() || words.size() > MAX_WORDS || survey.mayHaveHeading(words)) {
            return null;
        }
        Expander expander = new Expander(survey, new Clauses(survey));
        List<Term> terms = new ArrayList<>(words.size());
        for (Word word : words) {
            Term term = expander.onlyTermOf(word);
            if (term == null || terms.contains(term)) {
                return null;
            }
            terms.add(term);
        }
        PlainQuery query = new PlainQuery(survey, expander, fields, words, terms, options.needsAll());
        boolean asksForgiving = options.typos() && !(query.knowsEveryWord() && survey.exists(query.found));
        return asksForgiving ? null : query;
    }

    private static boolean scoresWordsAlone(WordOptions options, Survey survey) {
        return !options.wantsBest()
                && !options.prefix()
                && survey.snapshot().settings().popularity() == null;
    }

    @Override
    public Matches takeMatches() {
        return found.matches();
    }

    @Override
    public List<SegmentHit> best(Matches matches, int offset, int limit) {
        List<SegmentHit> best = best(matches, offset + limit, Ties.DECIDED);
        return offset == 0 ? best : best.subList(Math.min(offset, best.size()), best.size());
    }

    @Override
    public List<SegmentHit> bestWithTies(Matches matches, int count) {
        return best(matches, count, Ties.ALL_LISTED);
    }

    @Override
    public List<SegmentHit> scored(Matches matches) {
        return best(matches, matches.total(), Ties.UNDECIDED);
    }

    @Override
    public Relevance relevance() {
        return new Relevance(List.of(Leniency.TYPED), Ranking.strideOf(clauses, 0), 1);
    }

    @Override
    public int preferencesMetBy(SegmentHit hit) {
        return preferences().metBy(hit);
    }

    @Override
    public Understanding understanding() {
        return Understanding.AS_TYPED;
    }

    @Override
    public WordFinder finder() {
        if (finder == null) {
            finder = new WordFinder(
                    known.stream()
                            .map(term -> new TermGroup(List.of(new Form(term)), fields))
                            .toList(),
                    expander.language());
        }
        return finder;
    }

    private void lookUp(List<Term> terms) {
        List<byte[]> keys = new ArrayList<>(terms.size());
        for (Term term : terms) {
            keys.add(term.bytes());
        }
        if (survey.isWorthPrefetching(keys.size())) {
            survey.prefetch(keys);
        }
        for (int word = 0; word < keys.size(); word++) {
            byte[] key = keys.get(word);
            Clause clause = new Clause(
                    terms.get(word)::text,
                    survey.segments(),
                    segment -> Holders.scored(survey.termsOf(segment, fields).word(key)));
            if (clause.heldBy(survey.ownHoldersOf(clause), survey.documents()).documents() > 0) {
                known.add(terms.get(word));
                clauses.add(clause.boost(1));
            }
        }
        clauses.sort(Clause.WEIGHTIEST_FIRST);
    }

    private boolean knowsEveryWord() {
        return clauses.size() == words.size();
    }

    private List<SegmentHit> best(Matches matches, int count, Ties ties) {
        return count == 0
                ? List.of()
                : new Podium(survey, 0, this::preferences)
                        .best(clauses, new Found(found.step(), matches), 0, count, ties);
    }

    private Preferences preferences() {
        if (preferences == null) {
            preferences = new Preferences(survey, expander, fields, words);
        }
        return preferences;
    }
}
