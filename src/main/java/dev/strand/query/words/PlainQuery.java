package dev.strand.query.words;

import dev.strand.analysis.PlainLetters;
import dev.strand.analysis.Term;
import dev.strand.analysis.Word;
import dev.strand.document.FieldNames;
import dev.strand.index.IndexSettings;
import dev.strand.index.Matches;
import dev.strand.index.SegmentHit;
import dev.strand.query.words.Podium.Ties;
import dev.strand.query.words.Survey.Found;
import dev.strand.query.words.TermGroup.Form;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A few plain words, each of which stands for one term, and which need no forgiving. They go straight to their clauses.
 * A {@link WordQuery} finds and scores the same, but among rare words it takes half as long again.
 */
final class PlainQuery implements WordSearch {

    private final Survey survey;
    private final @Nullable FieldNames fields;
    private final String text;

    /** The keys of those of its terms that some document has, each once. */
    private final List<byte[]> known;

    /** One for each of those. Once the matches are found, they are weightiest first, and a heading's may be added. */
    private final List<Clause> clauses;

    private final Found found;
    private boolean lacksWord;
    private @Nullable Preferences preferences;
    private @Nullable WordFinder finder;

    private PlainQuery(
            Survey survey,
            @Nullable FieldNames fields,
            String text,
            List<byte[]> words,
            List<byte[]> keys,
            boolean needsAll) {
        this.survey = survey;
        this.fields = fields;
        this.text = text;
        this.known = new ArrayList<>(keys.size());
        this.clauses = new ArrayList<>(keys.size() + 1);
        if (survey.isWorthPrefetching(keys.size())) {
            survey.prefetch(keys);
        }
        for (byte[] key : keys) {
            mention(key);
        }
        List<Step> parts = new ArrayList<>(clauses.size());
        for (Clause clause : clauses) {
            parts.add(new Step.Holding(clause));
        }
        this.found = survey.find(
                !needsAll ? new Step.Union(parts) : lacksWord ? Step.nothing() : new Step.Intersection(parts));
        if (survey.passesHeadingSieve(words, false)) {
            addHeading();
        }
        clauses.sort(Clause.WEIGHTIEST_FIRST);
    }

    /** Null if the query is anything more. */
    static @Nullable PlainQuery read(String text, WordOptions options, @Nullable FieldNames fields, Survey survey) {
        List<byte[]> words = mayBePlain(options, survey) ? PlainLetters.encodeRuns(text) : null;
        if (words == null || words.isEmpty() || words.size() > Preferences.MAX_WORDS) {
            return null;
        }
        IndexSettings settings = survey.snapshot().settings();
        List<byte[]> keys =
                settings.language() == null && settings.stopWords().isEmpty() ? words : keysOf(text, survey);
        if (keys == null) {
            return null;
        }
        PlainQuery query = new PlainQuery(survey, fields, text, words, keys, options.needsAll());
        return options.typos() && (query.lacksWord || !survey.exists(query.found)) ? null : query;
    }

    private static boolean mayBePlain(WordOptions options, Survey survey) {
        IndexSettings settings = survey.snapshot().settings();
        return !options.wantsBest()
                && !options.prefix()
                && survey.isWholeIndex()
                && settings.popularity() == null
                && settings.synonymTable().longest() == 0;
    }

    /** Null if a word is left out, or stands for more than one term. */
    private static @Nullable List<byte[]> keysOf(String text, Survey survey) {
        Inflector inflector = new Inflector(survey);
        List<byte[]> keys = new ArrayList<>();
        for (Word word : Word.split(text)) {
            Term term = survey.snapshot().settings().isStopWord(word) ? null : inflector.onlyTermOf(word);
            if (term == null) {
                return null;
            }
            keys.add(term.bytes());
        }
        return keys;
    }

    private static Term termOf(byte[] key) {
        return Term.of(new String(key, StandardCharsets.UTF_8));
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
                            .map(key -> new TermGroup(List.of(new Form(termOf(key))), fields))
                            .toList(),
                    survey.snapshot().settings().language());
        }
        return finder;
    }

    private void mention(byte[] key) {
        for (int i = 0; i < known.size(); i++) {
            if (Arrays.equals(known.get(i), key)) {
                clauses.get(i).boost(1);
                return;
            }
        }
        Clause clause = lookUp(key);
        if (clause.documents() > 0) {
            known.add(key);
            clauses.add(clause.boost(1));
        } else {
            lacksWord = true;
        }
    }

    private void addHeading() {
        Clause heading = lookUp(Term.heading(Word.split(text)).bytes());
        if (heading.documents() > 0) {
            clauses.add(heading.boost(Scoring.WHOLE_HEADING));
        }
    }

    private Clause lookUp(byte[] key) {
        Clause clause = new Clause(
                () -> termOf(key).text(),
                survey.segments(),
                segment -> Holders.scored(survey.termsOf(segment, fields).word(key)));
        return clause.heldBy(survey.ownHoldersOf(clause), survey.documents());
    }

    private List<SegmentHit> best(Matches matches, int count, Ties ties) {
        return count == 0
                ? List.of()
                : new Podium(survey, 0, this::preferences)
                        .best(clauses, new Found(found.step(), matches), 0, count, ties);
    }

    private Preferences preferences() {
        if (preferences == null) {
            preferences = new Preferences(survey, fields, Word.split(text));
        }
        return preferences;
    }
}
