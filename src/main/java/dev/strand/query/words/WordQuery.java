package dev.strand.query.words;

import dev.strand.Internal;
import dev.strand.document.FieldNames;
import dev.strand.index.Matches;
import dev.strand.index.SegmentHit;
import dev.strand.index.Snapshot;
import dev.strand.problem.Allowance;
import dev.strand.problem.Deadline;
import dev.strand.problem.Limit;
import dev.strand.problem.Reason;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A words query, read and looked up in one snapshot. */
public final class WordQuery implements WordSearch {

    /** What a query is held to. */
    public record Bounds(Limit nesting, Deadline deadline, Allowance allowance) {
        /** For use outside a server. The nesting only protects the stack. */
        public static final Bounds NONE = new Bounds(
                new Limit("nesting", 256, "levels", Reason.LIMIT_EXCEEDED), Deadline.NEVER, Allowance.UNLIMITED);
    }

    private final Snapshot snapshot;
    private final Survey survey;
    private final Interpretation interpretation;
    private final Ranking ranking;
    private final Explanation explanation;
    private final Understanding understanding;
    private @Nullable WordFinder finder;

    /** No text is a syntax error. Takes null to search all fields. */
    public WordQuery(
            String text,
            WordOptions options,
            @Nullable FieldNames fields,
            Snapshot snapshot,
            Census census,
            Bounds bounds) {
        this.survey = new Survey(snapshot, census, bounds);
        Rereader.Outcome read = new Rereader(
                        options,
                        line -> QueryParser.parse(
                                line,
                                options,
                                fields,
                                name -> (fields == null || fields.covers(name)) && survey.hasField(name),
                                bounds.nesting),
                        fields,
                        survey)
                .read(text);
        this.snapshot = snapshot;
        this.interpretation = read.interpretation();
        Paraphrases paraphrases = new Paraphrases(survey, interpretation);
        this.ranking = new Ranking(survey, interpretation, paraphrases, options.wantsBest());
        this.explanation = new Explanation(survey, interpretation, paraphrases, read.text());
        String understood = explanation.bestLine();
        this.understanding = new Understanding(
                explanation.corrections(),
                understood.equalsIgnoreCase(text) ? null : understood.strip(),
                interpretation.missingWords());
    }

    /** Whether the text finds every document. */
    @Internal
    public static boolean isBlank(String text) {
        return QueryLexer.isBlank(text);
    }

    /** Asks the census now what would otherwise be asked only if there are hits, or if they tie. */
    @Internal
    public WordQuery settled() {
        ranking.scoring();
        ranking.preferences();
        return this;
    }

    /** Narrows the matches to those of the query. */
    public void narrow(Matches matches) {
        matches.retainAll(interpretation.last().found().matches());
    }

    @Override
    @Internal
    public Matches takeMatches() {
        return interpretation.last().found().matches();
    }

    @Override
    @Internal
    public Relevance relevance() {
        return ranking.relevance();
    }

    @Override
    public List<SegmentHit> best(Matches matches, int offset, int limit) {
        return ranking.page(matches, offset, limit, Podium.Ties.DECIDED);
    }

    @Override
    @Internal
    public List<SegmentHit> bestWithTies(Matches matches, int count) {
        return ranking.page(matches, 0, count, Podium.Ties.ALL_LISTED);
    }

    @Override
    @Internal
    public List<SegmentHit> scored(Matches matches) {
        return ranking.page(matches, 0, matches.total(), Podium.Ties.UNDECIDED);
    }

    /** Removes the documents that the query's {@code -word}s and {@code NOT}s rule out. */
    @Internal
    public void removeExcluded(Matches matches) {
        for (Step part : Interpreter.conjuncts(interpretation.first().found().step())) {
            for (int i = 0;
                    part instanceof Step.Complement && i < snapshot.segments().size();
                    i++) {
                part.retainIn(matches.in(i), i);
            }
        }
    }

    /** What a query asks for, without what it excludes. One that only excludes stays whole. */
    @Internal
    public static String withoutExclusions(String text, WordOptions options, Limit nesting) {
        Query query = QueryParser.parse(text, options, null, name -> false, nesting);
        List<String> wanted = query.wanted()
                .map(part -> text.substring(part.start(), part.end()))
                .toList();
        return query.excludes() && !wanted.isEmpty() ? String.join(" ", wanted) : text;
    }

    /** The documents that it names: by their whole heading, or by having all its words, of which one has a digit. */
    @Internal
    public Matches named() {
        List<Step> ways = new ArrayList<>();
        ranking.scoring().wholeHeadings().forEach(heading -> ways.add(new Step.Holding(heading)));
        List<Chunk> required =
                interpretation.chunks().stream().filter(Chunk::isRequired).toList();
        if (required.stream().anyMatch(chunk -> chunk.written().chars().anyMatch(Character::isDigit))) {
            ways.add(new Step.Intersection(List.copyOf(required)).at(Leniency.VARIANT));
        }
        return survey.find(new Step.Union(ways)).matches();
    }

    @Override
    @Internal
    public int preferencesMetBy(SegmentHit hit) {
        return ranking.preferences().metBy(hit);
    }

    /** Each replaced word's, best first. */
    public List<Correction> corrections() {
        return understanding.corrections();
    }

    @Override
    @Internal
    public Understanding understanding() {
        return understanding;
    }

    /** The query in each way that it was understood, likeliest first, with an unfinished word left so. */
    @Internal
    public List<String> readings() {
        return explanation.unfinishedLines();
    }

    @Override
    public WordFinder finder() {
        if (finder == null) {
            finder = new WordFinder(
                    ranking.scoring().marked(), snapshot.settings().language());
        }
        return finder;
    }
}
