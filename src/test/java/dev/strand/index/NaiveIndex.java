package dev.strand.index;

import dev.strand.analysis.OffsetUnit;
import dev.strand.analysis.Word;
import dev.strand.document.Document;
import dev.strand.query.match.Needle;
import dev.strand.testing.Json;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;

/** The twin of the whole index: a plain map of documents, read from end to end for each question. */
public final class NaiveIndex {

    private final Map<String, Entry> entries = new LinkedHashMap<>();
    private IndexSettings settings = IndexSettings.DEFAULT;

    public void put(Document document) {
        entries.remove(document.id());
        List<Value> values = Json.values(document.json()).stream()
                .filter(settings::searches)
                .map(value -> new Value(value.field(), value.text(), words(value.text())))
                .toList();
        entries.put(document.id(), new Entry(document, values));
    }

    public void delete(String id) {
        entries.remove(id);
    }

    public void configure(IndexSettings changed) {
        settings = changed;
        documents().forEach(this::put);
    }

    public List<Document> documents() {
        return entries.values().stream().map(Entry::document).toList();
    }

    /** For each word, how many documents have it. */
    public Map<String, Integer> documentCounts() {
        Map<String, Integer> counts = new HashMap<>();
        entries.values()
                .forEach(entry -> entry.values.stream()
                        .flatMap(value -> value.words.stream())
                        .distinct()
                        .forEach(word -> counts.merge(word, 1, Integer::sum)));
        return counts;
    }

    /** The occurrences in each document that has any, oldest first. */
    public Map<String, Long> occurrences(Needle needle, Predicate<String> fields) {
        Map<String, Long> counts = new LinkedHashMap<>();
        entries.forEach((id, entry) -> entry.values.stream()
                .filter(value -> fields.test(value.field))
                .map(value -> needle.locate(needle.prepare(value.text), OffsetUnit.UTF16, 0)
                        .count())
                .filter(count -> count > 0)
                .forEach(count -> counts.merge(id, count, Long::sum)));
        return counts;
    }

    /** The BM25F score of a word or phrase in each document that has it, straight from the formula. */
    public Map<String, Double> scores(String phrase, Predicate<String> fields) {
        List<String> wanted = words(phrase);
        return scores(value -> fields.test(value.field) ? count(value.words, wanted) : 0);
    }

    /** The same for a heading that is just these words. */
    public Map<String, Double> headingScores(String text, Predicate<String> fields) {
        List<String> wanted = words(text);
        return scores(value ->
                fields.test(value.field) && settings.isHeading(value.field) && value.words.equals(wanted) ? 1 : 0);
    }

    private Map<String, Double> scores(ToIntFunction<Value> counter) {
        Map<String, Double> averages = averageLengths();
        Map<String, Double> scores = new HashMap<>();
        entries.forEach((id, entry) -> {
            for (Value value : entry.values) {
                int count = counter.applyAsInt(value);
                if (count > 0) {
                    double norm = 0.4 + 0.6 * entry.lengths().get(value.field) / averages.get(value.field);
                    scores.merge(id, settings.weight(value.field) * count / norm, Double::sum);
                }
            }
        });
        double rarity = Math.log(1 + (entries.size() - scores.size() + 0.5) / (scores.size() + 0.5));
        scores.replaceAll((id, frequency) -> rarity * 2.5 * frequency / (1.5 + frequency));
        return scores;
    }

    private Map<String, Double> averageLengths() {
        Map<String, List<Integer>> lengths = new HashMap<>();
        entries.values()
                .forEach(entry -> entry.lengths()
                        .forEach((field, length) -> lengths.computeIfAbsent(field, unused -> new ArrayList<>())
                                .add(length)));
        Map<String, Double> averages = new HashMap<>();
        lengths.forEach((field, all) -> averages.put(
                field, all.stream().mapToInt(Integer::intValue).average().orElseThrow()));
        return averages;
    }

    private static int count(List<String> words, List<String> phrase) {
        int count = 0;
        for (int at = 0; at + phrase.size() <= words.size(); at++) {
            count += Collections.indexOfSubList(words.subList(at, at + phrase.size()), phrase) + 1;
        }
        return count;
    }

    private static List<String> words(String text) {
        return Word.split(text).stream().map(Word::text).toList();
    }

    private record Value(String field, String text, List<String> words) {}

    private record Entry(Document document, List<Value> values) {

        Map<String, Integer> lengths() {
            Map<String, Integer> lengths = new HashMap<>();
            values.forEach(value -> lengths.merge(value.field, value.words.size(), Integer::sum));
            return lengths;
        }
    }
}
