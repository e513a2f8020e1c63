package dev.strand.query.suggest;

import dev.strand.analysis.Word;
import dev.strand.index.Snapshot;
import dev.strand.query.QueryCounts;
import dev.strand.query.words.Typos;
import dev.strand.query.words.WordQuery;
import dev.strand.strings.Keyword;
import dev.strand.strings.KeywordTrie;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;

/** Suggestions for a line, highest count first, then by text. If nothing starts so, it is read as a search reads it. */
public final class Autocomplete {

    private final Vocabulary vocabulary;
    private final int limit;
    private boolean typos = true;

    public Autocomplete(Snapshot snapshot, int limit) {
        this(new SnapshotVocabulary(snapshot, WordQuery.Bounds.NONE), limit);
    }

    public Autocomplete(Vocabulary vocabulary, int limit) {
        this.vocabulary = vocabulary;
        this.limit = limit;
    }

    public Autocomplete typos(boolean forgiven) {
        this.typos = forgiven;
        return this;
    }

    /** The line with its last word completed. A search for any of these finds something. */
    public List<Suggestion> words(String line) {
        return orRespelt(line, new WordCompleter(vocabulary, limit)::complete);
    }

    /** Whole values of a field, as they were written. */
    public List<Suggestion> values(String field, String line) {
        return orRespelt(
                line,
                typed -> vocabulary.values(field, typed, limit).stream()
                        .map(found -> new Suggestion(found.value(), found.count()))
                        .toList());
    }

    /** Earlier queries, with how often each was searched. */
    public List<Suggestion> queries(KeywordTrie queries, String line) {
        byte[] key = QueryCounts.prefixKey(line);
        List<Suggestion> found = mostSearched(queries, key);
        if (!found.isEmpty() || !mayHaveTypo(line)) {
            return found;
        }
        int[] typed = new String(key, StandardCharsets.UTF_8).codePoints().toArray();
        return merge(queries.nearPrefixes(typed, 1), prefix -> mostSearched(queries, prefix));
    }

    private List<Suggestion> mostSearched(KeywordTrie queries, byte[] prefix) {
        List<Suggestion> suggestions = new ArrayList<>();
        for (Iterator<Keyword> all = queries.under(prefix).byOccurrences();
                suggestions.size() < limit && all.hasNext(); ) {
            Keyword query = all.next();
            suggestions.add(new Suggestion(query.folded(), query.occurrences()));
        }
        return suggestions;
    }

    private List<Suggestion> orRespelt(String line, Function<String, List<Suggestion>> completer) {
        List<Suggestion> found = completer.apply(line);
        if (!found.isEmpty() || !typos) {
            return found;
        }
        List<String> understood = new ArrayList<>(vocabulary.readings(line));
        understood.remove(line);
        understood.addAll(withLastWordMended(line));
        return merge(understood.stream().distinct().toList(), completer);
    }

    /** A search tries the likeliest starts. Suggestions go by their counts, so they need all that are one edit away. */
    private List<String> withLastWordMended(String line) {
        Typed typed = new Typed(line);
        byte[] last = typed.from(typed.lastStart());
        String lastText = new String(last, StandardCharsets.UTF_8);
        if (!mayHaveTypo(lastText)
                || !Word.split(lastText).stream().allMatch(Word::isAlphabetic)
                || vocabulary.completions(last).hasNext()) {
            return List.of();
        }
        return vocabulary.nearPrefixes(lastText.codePoints().toArray()).stream()
                .map(prefix -> typed.before(typed.lastStart()) + new String(prefix, StandardCharsets.UTF_8))
                .toList();
    }

    private <T> List<Suggestion> merge(List<T> alternatives, Function<T, List<Suggestion>> completer) {
        return alternatives.stream()
                .flatMap(alternative -> completer.apply(alternative).stream())
                .distinct()
                .sorted(Suggestion.BEST_FIRST)
                .limit(limit)
                .toList();
    }

    private boolean mayHaveTypo(String text) {
        return typos && text.codePoints().filter(Character::isLetter).count() >= Typos.LENGTH_FOR_ONE;
    }
}
