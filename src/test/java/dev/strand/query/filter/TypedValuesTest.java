package dev.strand.query.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.strand.document.Document;
import dev.strand.index.Hit;
import dev.strand.index.IndexSettings;
import dev.strand.index.Snapshot;
import dev.strand.index.column.FieldType;
import dev.strand.query.Aggregates;
import dev.strand.query.Results;
import dev.strand.query.SearchSpec;
import dev.strand.query.filter.Product.Owner;
import dev.strand.query.filter.Product.Place;
import dev.strand.query.filter.ValueCounts.ValueCount;
import dev.strand.query.sharded.ShardedView;
import dev.strand.query.view.IndexView;
import dev.strand.query.view.SnapshotView;
import dev.strand.query.words.WordOptions;
import dev.strand.query.words.WordQuery;
import dev.strand.testing.Dice;
import dev.strand.testing.Duel;
import dev.strand.testing.LocalShards;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Conditions, facets, stats, groups and sorts on typed values, in one snapshot and in shards, against their meaning.
 */
class TypedValuesTest {

    private static final IndexSettings SETTINGS = IndexSettings.DEFAULT.withTypes(
            Map.of("price", FieldType.NUMBER_COMMA, "added", FieldType.DATE_DMY, "tags", FieldType.LIST));

    private record Test(String text, Predicate<Product> holds) {}

    private record Order(String key, Comparator<Product> comparator) {}

    private final List<Product> products = new ArrayList<>();
    private final List<IndexView> views = new ArrayList<>();

    @Duel
    void agreeWithTheirMeaning(Dice dice) {
        fill(dice);
        for (int round = 0; round < 400; round++) {
            Test other = dice.nextInt(3) > 0 ? test(dice) : either(test(dice), test(dice));
            String tag = dice.pick(Product.TAGS);
            Test both = new Test(
                    "(" + other.text + ") AND tags = \"" + tag + "\"",
                    other.holds.and(product -> product.tags().contains(tag)));
            Test filter = dice.nextBoolean() ? other : both;
            Order order = order(dice);
            String typed = dice.pick(List.of("", "cl", "e"));
            boolean isDistinct = dice.nextBoolean();
            Aggregates aggregates =
                    new Aggregates(List.of("tags"), List.of(), typed, List.of("price"), isDistinct ? "tags" : null);
            List<Product> matches = products.stream()
                    .filter(filter.holds)
                    .sorted(order.comparator)
                    .toList();
            List<Product> listed = isDistinct ? firstOfEachGroup(matches) : matches;

            for (IndexView view : views) {
                Results results = search(
                        view,
                        filter.text,
                        new SearchSpec.Listing(1, 12, List.of(order.key), List.of("tags"), 9, aggregates));

                assertThat(results.total()).as(filter.text).isEqualTo(listed.size());
                assertThat(results.hits().stream().map(Hit::id))
                        .as("%s by %s", filter.text, order.key)
                        .isEqualTo(listed.stream()
                                .skip(1)
                                .limit(12)
                                .map(product -> "" + product.seq())
                                .toList());
                assertThat(results.facets().get("tags")).isEqualTo(tagCounts(other.holds, typed));
                assertStats(results.stats().get("price"), matches);
            }
        }
    }

    @Duel
    void placesSortByTheirDistance(Dice dice) {
        fill(dice);
        for (int round = 0; round < 40; round++) {
            Place from = Place.random(dice);
            List<Double> nearest = products.stream()
                    .flatMap(product -> product.places().stream().map(from::metresTo).min(Double::compare).stream())
                    .sorted()
                    .toList();
            for (IndexView view : views) {
                Results results = search(
                        view, "", new SearchSpec.Listing(0, 999, List.of("_geoPoint(" + from + "):asc"), List.of(), 0));

                for (int i = 0; i < nearest.size(); i++) {
                    assertThat(results.metresTo(results.hits().get(i)).doubleValue())
                            .isCloseTo(nearest.get(i), within(1.0));
                }
                assertThat(results.metresTo(results.hits().get(nearest.size()))).isNull();
            }
        }
    }

    private void fill(Dice dice) {
        Snapshot whole = Snapshot.empty(SETTINGS);
        List<Snapshot> shards = new ArrayList<>(List.of(whole, whole, whole));
        for (int batch = 0, seq = 1; batch < 5; batch++) {
            List<Product> more = IntStream.range(seq, seq + 1 + batch * 20)
                    .mapToObj(n -> Product.random(dice, n))
                    .toList();
            seq += more.size();
            products.addAll(more);
            List<Document> documents =
                    more.stream().map(product -> product.document(dice)).toList();
            List<String> deleted =
                    dice.list(0, batch * 5, () -> "" + dice.pick(products).seq());
            products.removeIf(product -> deleted.contains("" + product.seq()));
            whole = whole.with(documents).without(deleted);
            for (int i = 0; i < shards.size(); i++) {
                int shard = i;
                shards.set(
                        i,
                        shards.get(i)
                                .with(documents.stream()
                                        .filter(each -> each.seq() % 3 == shard)
                                        .toList())
                                .without(deleted));
            }
        }
        views.add(new SnapshotView(whole, WordQuery.Bounds.NONE));
        views.add(new ShardedView(new LocalShards(shards), SETTINGS, WordQuery.Bounds.NONE));
    }

    private static Test test(Dice dice) {
        int low = Product.price(dice);
        int high = Product.price(dice);
        LocalDate day = Product.day(dice);
        String part = dice.text("Ab1-", 1, 2);
        String folded = part.toLowerCase(Locale.ROOT);
        int size = dice.nextInt(3);
        return dice.pick(List.of(
                new Test(
                        "price " + low + " TO " + high,
                        product -> product.prices().stream().anyMatch(price -> price >= low && price <= high)),
                new Test("price > " + low, product -> product.prices().stream().anyMatch(price -> price > low)),
                new Test(
                        String.format(Locale.GERMANY, "price = \"%,d\"", low),
                        product -> product.prices().contains(low)),
                new Test(
                        "added >= " + day,
                        product -> product.added() != null && !product.added().isBefore(day)),
                new Test("added != \"" + day + "\"", product -> !day.equals(product.added())),
                new Test(
                        "sku CONTAINS \"" + part + "\"",
                        product -> product.sku().toLowerCase(Locale.ROOT).contains(folded)),
                new Test(
                        "sku NOT STARTS WITH " + part,
                        product -> !product.sku().toLowerCase(Locale.ROOT).startsWith(folded)),
                new Test(
                        dice.pick(List.of("owner = null", "owner IS NULL")),
                        product -> Set.of(Owner.ABSENT, Owner.NULL).contains(product.owner())),
                new Test(
                        dice.pick(List.of("owner != null", "owner is not null")),
                        product -> Set.of(Owner.EMPTY, Owner.NAMED).contains(product.owner())),
                new Test("owner IS EMPTY", product -> product.owner() == Owner.EMPTY),
                new Test(
                        "stock[colour = red AND NOT size = " + size + "]",
                        product -> product.stock().stream()
                                .anyMatch(each -> each.colour().equals("red") && each.size() != size)),
                circle(dice),
                box(dice)));
    }

    private static Test circle(Dice dice) {
        Place centre = Place.random(dice);
        int metres = dice.pick(List.of(1, 70_000, 3_000_000, 19_000_000, 21_000_000));
        return new Test(
                "_geoRadius(" + centre + ", " + metres + ")",
                product -> product.places().stream().anyMatch(place -> centre.metresTo(place) <= metres));
    }

    private static Test box(Dice dice) {
        List<Place> corners = dice.list(2, 2, () -> Place.random(dice));
        corners.sort(Comparator.comparing(Place::lat).reversed());
        return new Test(
                "_geoBoundingBox([" + corners.get(0) + "], [" + corners.get(1) + "])",
                product -> product.places().stream().anyMatch(place -> place.isIn(corners.get(0), corners.get(1))));
    }

    private static Test either(Test first, Test second) {
        return new Test(first.text + " OR NOT " + second.text, first.holds.or(second.holds.negate()));
    }

    private static Order order(Dice dice) {
        return dice.pick(List.of(
                new Order(
                        "price:asc",
                        Comparator.comparing(product ->
                                product.prices().stream().min(Integer::compare).orElse(Integer.MAX_VALUE))),
                new Order(
                        "added:desc",
                        Comparator.comparing(
                                Product::added, Comparator.nullsLast(Comparator.<LocalDate>reverseOrder())))));
    }

    private static List<Product> firstOfEachGroup(List<Product> sorted) {
        Set<String> seen = new HashSet<>();
        return sorted.stream()
                .filter(product -> product.tags().stream()
                        .sorted()
                        .findFirst()
                        .map(seen::add)
                        .orElse(true))
                .toList();
    }

    private List<ValueCount> tagCounts(Predicate<Product> holds, String typed) {
        return Product.TAGS.stream()
                .filter(tag -> (" " + tag).contains(" " + typed))
                .sorted()
                .map(tag -> new ValueCount(tag, (int) products.stream()
                        .filter(holds)
                        .filter(product -> product.tags().contains(tag))
                        .count()))
                .filter(value -> value.count() > 0)
                .sorted(Comparator.comparing(ValueCount::count).reversed())
                .toList();
    }

    private static void assertStats(Stats stats, List<Product> matches) {
        IntSummaryStatistics prices = matches.stream()
                .flatMap(product -> product.prices().stream())
                .mapToInt(price -> price)
                .summaryStatistics();

        assertThat(stats.count())
                .isEqualTo(matches.stream()
                        .filter(product -> !product.prices().isEmpty())
                        .count());
        assertThat(Stats.json(stats.min()) + " " + Stats.json(stats.max()))
                .isEqualTo(prices.getCount() == 0 ? "null null" : prices.getMin() + " " + prices.getMax());
    }

    private static Results search(IndexView view, String filter, SearchSpec.Listing listing) {
        return view.search(new SearchSpec(
                "", SearchSpec.Mode.WORDS, WordOptions.DEFAULT, new SearchSpec.Scope(List.of(), filter), listing));
    }
}
