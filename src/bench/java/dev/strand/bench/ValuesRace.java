package dev.strand.bench;

import dev.strand.document.Document;
import dev.strand.index.IndexSettings;
import dev.strand.index.Snapshot;
import dev.strand.index.column.FieldType;
import dev.strand.query.Aggregates;
import dev.strand.query.Results;
import dev.strand.query.Search;
import java.io.IOException;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * What a shop's page asks of 100,000 generated products. The yardstick is a plain range filter on JSON numbers, which
 * matches a tenth of them. Each other line adds one thing to that, or takes its place.
 */
final class ValuesRace {

    private static final int PRODUCTS = 100_000;
    private static final int MAX_PRICE = 10_000;

    private final Random random = new Random(1);
    private final Report report;
    private final Snapshot snapshot;
    private final List<Integer> lows =
            random.ints(50, 0, MAX_PRICE * 9 / 10).boxed().toList();
    private double plainMicros;

    ValuesRace(Report report) {
        this.report = report;
        this.snapshot = Snapshot.empty(IndexSettings.DEFAULT
                        .withFields(Map.of("sku", 1.0))
                        .withTypes(
                                Map.of("price", FieldType.NUMBER, "added", FieldType.DATE, "sku", FieldType.NATURAL)))
                .with(IntStream.range(0, PRODUCTS).mapToObj(this::product).toList());
    }

    void run() throws IOException {
        plainMicros = micros(low -> range("plain", low));
        time("typedRange", low -> range("price", low));
        time("sortByDate", low -> range("price", low).sort(List.of("added:desc")));
        time("sortNaturally", low -> range("price", low).sort(List.of("sku")));
        time(
                "stats",
                low -> range("price", low)
                        .aggregates(new Aggregates(List.of(), List.of(), "", List.of("added"), null)));
        time(
                "distinct",
                low -> range("price", low).aggregates(new Aggregates(List.of(), List.of(), "", List.of(), "model")));
        time(
                "facetQuery",
                low -> range("price", low)
                        .facets(List.of("model"), 10)
                        .aggregates(new Aggregates(List.of(), List.of(), "m12", List.of(), null)));
        time(
                "multiFacet",
                low -> search(condition("price", low) + " AND brand = b7")
                        .facets(List.of("brand"), 10)
                        .aggregates(new Aggregates(List.of("brand"), List.of(), "", List.of(), null)));
        time("contains", low -> search("sku CONTAINS " + low / 10));
        time("isNull", low -> search(condition("price", low) + " AND owner IS NULL"));
        time("element", low -> search("stock[colour = c" + low % 4 + " AND size = 2]"));
        time("geoRadius", low -> search("_geoRadius(" + (40 + low % 10) + ", 5, 100000)"));
        time("sortByDistance", low -> range("price", low).sort(List.of("_geoPoint(45,5)")));
    }

    private void time(String key, Function<Integer, Search> search) throws IOException {
        double micros = micros(search);
        report.ratio(key, plainMicros / micros, "Strand %10.1f us   peer %10.1f us", micros, plainMicros);
    }

    private double micros(Function<Integer, Search> search) throws IOException {
        return Race.alone(lows.stream().map(String::valueOf).toList(), low -> {
            Results results = search.apply(Integer.valueOf(low)).everything();
            if (results.total() == 0) {
                throw new IllegalStateException("A filter from " + low + " finds nothing");
            }
            return StrandEngine.answer(results);
        });
    }

    private Search range(String field, int low) {
        return search(condition(field, low));
    }

    private Search search(String filter) {
        return new Search(snapshot).filter(filter);
    }

    private static String condition(String field, int low) {
        return field + " " + low + " TO " + (low + MAX_PRICE / 10);
    }

    private Document product(int id) {
        int price = random.nextInt(MAX_PRICE);
        String json = """
                {"plain":%d,"price":"$%,d.00","added":"%s","sku":"KT%d-B","brand":"b%d","model":"m%d","owner":%s,\
                "stock":[{"colour":"c%d","size":1},{"colour":"c%d","size":2}],"_geo":"%.4f,%.4f"}""";
        return Document.of(
                String.valueOf(id),
                String.format(
                        Locale.US,
                        json,
                        price,
                        price,
                        DateTimeFormatter.ofPattern("MMM d yyyy", Locale.US)
                                .format(LocalDate.ofEpochDay(random.nextInt(20_000))),
                        id,
                        random.nextInt(50),
                        random.nextInt(PRODUCTS / 5),
                        random.nextBoolean() ? "null" : "1",
                        random.nextInt(4),
                        random.nextInt(4),
                        random.nextDouble(40, 50),
                        random.nextDouble(0, 10)));
    }
}
