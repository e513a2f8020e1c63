package dev.strand.query.filter;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.strand.document.Document;
import dev.strand.testing.Dice;
import dev.strand.testing.Json;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** What a document means. It is written out in a random spelling, so the naive evaluator parses nothing. */
record Product(
        int seq,
        List<Integer> prices,
        LocalDate added,
        String sku,
        List<String> tags,
        Owner owner,
        List<Stock> stock,
        List<Place> places) {

    static final List<String> TAGS = List.of("clay", "red clay", "oak", "steel");

    enum Owner {
        ABSENT,
        NULL,
        EMPTY,
        NAMED
    }

    record Stock(String colour, int size) {}

    record Place(double lat, double lng) {

        /** Near the poles and the date line as often as not. */
        static Place random(Dice dice) {
            return new Place(
                    dice.pick(List.of(90.0, -90.0, 89.5, 0.0, -0.25, dice.nextInt(-89, 90) + 0.125)),
                    dice.pick(List.of(180.0, -180.0, 179.5, -179.75, 0.0, dice.nextInt(-179, 180) + 0.375)));
        }

        /** From the chord between two unit vectors. */
        double metresTo(Place other) {
            double squares = 0;
            for (int axis = 0; axis < 3; axis++) {
                squares += Math.pow(vector()[axis] - other.vector()[axis], 2);
            }
            return 2 * 6_371_008.8 * Math.asin(Math.min(1, Math.sqrt(squares) / 2));
        }

        boolean isIn(Place northEast, Place southWest) {
            double width = northEast.lng >= southWest.lng
                    ? northEast.lng - southWest.lng
                    : northEast.lng - southWest.lng + 360;
            return lat >= southWest.lat
                    && lat <= northEast.lat
                    && (Math.abs(lat) == 90 || (lng - southWest.lng + 720) % 360 <= width);
        }

        @Override
        public String toString() {
            return lat + ", " + lng;
        }

        private double[] vector() {
            double ring = Math.cos(Math.toRadians(lat));
            return new double[] {
                ring * Math.cos(Math.toRadians(lng)),
                ring * Math.sin(Math.toRadians(lng)),
                Math.sin(Math.toRadians(lat))
            };
        }

        private Object written(Dice dice) {
            return dice.pick(List.of(
                    toString(),
                    Map.of("lat", lat, "lng", "" + lng),
                    Map.of("type", "Point", "coordinates", List.of(lng, lat))));
        }
    }

    static Product random(Dice dice, int seq) {
        return new Product(
                seq,
                dice.list(0, 2, () -> price(dice)),
                dice.nextInt(5) == 0 ? null : day(dice),
                dice.text("aB1-", 1, 4),
                dice.list(0, 3, () -> dice.pick(TAGS)),
                dice.pick(List.of(Owner.values())),
                dice.list(0, 3, () -> new Stock(dice.pick(List.of("red", "blue")), dice.nextInt(3))),
                dice.list(0, 2, () -> Place.random(dice)));
    }

    static int price(Dice dice) {
        return dice.nextInt(-2, 8) * 400;
    }

    static LocalDate day(Dice dice) {
        return LocalDate.of(2023, dice.nextInt(1, 4), dice.pick(List.of(1, 2, 3, 25)));
    }

    Document document(Dice dice) {
        Map<String, Object> json = Json.object(
                "price",
                        prices.stream()
                                .map(price -> dice.<Object>pick(List.of(
                                        price,
                                        String.format(Locale.GERMANY, dice.pick(List.of("%,d", "%d,00 €")), price))))
                                .toList(),
                "added",
                        added == null
                                ? "n/a"
                                : DateTimeFormatter.ofPattern(
                                                dice.pick(List.of("dd/MM/yyyy", "MMM d yyyy", "yyyy-MM-dd")), Locale.US)
                                        .format(added),
                "sku", sku,
                "tags", String.join(dice.pick(List.of(", ", ";")), tags),
                "stock",
                        stock.stream()
                                .map(each -> Map.of("colour", each.colour, "size", each.size))
                                .toList(),
                "_geo", places.stream().map(place -> place.written(dice)).toList());
        switch (owner) {
            case NULL -> json.put("owner", null);
            case EMPTY -> json.put("owner", dice.pick(List.of("", List.of(), Map.of())));
            case NAMED -> json.put("owner", dice.pick(List.of("null", 0, List.of("x"), Json.object("name", null))));
            default -> json.remove("owner");
        }
        return new Document("" + seq, Json.write(json).getBytes(UTF_8), seq);
    }
}
