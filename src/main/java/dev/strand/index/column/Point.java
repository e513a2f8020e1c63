package dev.strand.index.column;

import dev.strand.Internal;
import dev.strand.document.JsonText;
import dev.strand.document.Member;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A place on the earth, in degrees. */
@Internal
public record Point(double lat, double lng) {

    /** The earth's mean radius. Against the ellipsoid, a sphere is half a percent out at most. */
    private static final double RADIUS_METRES = 6_371_008.8;

    public static final double METRES_PER_DEGREE = Math.toRadians(RADIUS_METRES);

    /** Null unless both are numbers within their ranges. */
    public static @Nullable Point of(String lat, String lng) {
        String north = Numbers.read(lat, false);
        String east = Numbers.read(lng, false);
        if (north == null || east == null) {
            return null;
        }
        // Adding zero turns -0 into 0.
        Point point = new Point(Double.parseDouble(north) + 0.0, Double.parseDouble(east) + 0.0);
        return Math.abs(point.lat) <= 90 && Math.abs(point.lng) <= 180 ? point : null;
    }

    /** Those in a field of a document: {@code {"lat", "lng"}}, {@code "lat,lng"} or GeoJSON, alone or in an array. */
    public static List<Point> in(String document, String field) {
        return Member.valuesAt(document, field).stream()
                .map(Point::read)
                .filter(Objects::nonNull)
                .toList();
    }

    public static Point ofKey(byte[] key) {
        ByteBuffer bytes = ByteBuffer.wrap(key, 1, 2 * Double.BYTES);
        return new Point(Double.longBitsToDouble(unordered(bytes.getLong())), bytes.getDouble());
    }

    /** By the haversine, which is exact for short distances too. Strict, so that all nodes get the same. */
    public double metresTo(Point other) {
        double across = StrictMath.sin(Math.toRadians(other.lat - lat) / 2);
        double along = StrictMath.sin(Math.toRadians(other.lng - lng) / 2);
        double narrowing = StrictMath.cos(Math.toRadians(lat)) * StrictMath.cos(Math.toRadians(other.lat));
        return 2 * RADIUS_METRES * StrictMath.asin(Math.min(1, Math.sqrt(across * across + narrowing * along * along)));
    }

    /** Keys order from south to north, so a band of latitudes is a range of a column. */
    public byte[] key() {
        long bits = Double.doubleToLongBits(lat);
        return ByteBuffer.allocate(1 + 2 * Double.BYTES)
                .put(ValueKey.TEXT)
                .putLong(bits < 0 ? ~bits : bits ^ Long.MIN_VALUE)
                .putDouble(lng)
                .array();
    }

    private static long unordered(long ordered) {
        return ordered < 0 ? ordered ^ Long.MIN_VALUE : ~ordered;
    }

    private static @Nullable Point read(String json) {
        if (json.startsWith("\"")) {
            String[] pair = JsonText.unquote(json).split(",", -1);
            return pair.length == 2 ? of(pair[0], pair[1]) : null;
        }
        if (!json.startsWith("{")) {
            return null;
        }
        Map<String, String> members = new HashMap<>();
        Member.split(json).forEach(member -> members.put(member.name().toLowerCase(Locale.ROOT), member.value()));
        if ("\"Point\"".equals(members.get("type"))) {
            List<String> coordinates = Member.valuesAt(json, "coordinates");
            return coordinates.size() >= 2 ? of(coordinates.get(1), coordinates.get(0)) : null;
        }
        return of(first(members, "lat", "latitude"), first(members, "lng", "lon", "long", "longitude"));
    }

    private static String first(Map<String, String> members, String... names) {
        return Stream.of(names)
                .map(members::get)
                .filter(Objects::nonNull)
                .map(value -> value.startsWith("\"") ? JsonText.unquote(value) : value)
                .findFirst()
                .orElse("");
    }
}
