package dev.strand.bench;

import java.util.List;
import java.util.function.UnaryOperator;

/** One kind of search, as the JSON bodies that ask Strand and OpenSearch for it. */
record Workload(String key, List<String> forStrand, List<String> forOpenSearch) {

    /** The templates quote with {@code '}, and have the text for {@code %s}. A text needs no escaping. */
    static Workload of(String key, List<String> texts, String strand, String openSearch) {
        return new Workload(key, filled(strand, texts), filled(openSearch, texts));
    }

    private static List<String> filled(String template, List<String> texts) {
        UnaryOperator<String> fill = template.replace('\'', '"')::formatted;
        return texts.stream().map(fill).toList();
    }
}
