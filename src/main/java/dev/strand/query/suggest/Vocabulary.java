package dev.strand.query.suggest;

import dev.strand.index.IndexSettings;
import dev.strand.query.filter.ValueCounts.ValueCount;
import dev.strand.query.words.Correction;
import dev.strand.query.words.WordOptions;
import dev.strand.strings.Keyword;
import java.util.Iterator;
import java.util.List;

/** What autocomplete asks of an index. */
public interface Vocabulary {
    IndexSettings settings();

    /** The words with a prefix, most documents first, then by text. */
    Iterator<Keyword> completions(byte[] prefix);

    /** The same, counted among the documents that a search finds. Ties are by key. */
    Iterator<Suggestion> completionsAmong(String search, WordOptions options, byte[] prefix);

    /** The shortest starts of words that are within one edit. */
    List<byte[]> nearPrefixes(int[] typed);

    int total(String search, WordOptions options);

    List<Correction> corrections(String search);

    /** The line in each way that a search would understand it, likeliest first, with its last word still unfinished. */
    default List<String> readings(String line) {
        return List.of(line);
    }

    /** The commonest whole values of a field in which some word starts as the line does. */
    List<ValueCount> values(String field, String line, int limit);
}
