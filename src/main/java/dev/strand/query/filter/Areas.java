package dev.strand.query.filter;

import dev.strand.index.column.ColumnSpec;
import dev.strand.index.column.Point;
import java.util.List;
import java.util.function.Predicate;

/** The filters on places. Each tests only the points in its band of latitudes. */
final class Areas {

    /** In degrees, so that rounding never narrows a band. */
    private static final double SLACK = 1e-6;

    private Areas() {}

    static Filter circle(String field, Point centre, double metres) {
        double degrees = metres / Point.METRES_PER_DEGREE + SLACK;
        return within(field, centre.lat() - degrees, centre.lat() + degrees, point -> centre.metresTo(point) <= metres);
    }

    /** It runs east from its western edge, across the date line if need be. A pole is at every longitude. */
    static Filter box(String field, Point northEast, Point southWest) {
        return within(
                field,
                southWest.lat(),
                northEast.lat(),
                point -> Math.abs(point.lat()) == 90
                        || isBetween(point.lng(), southWest.lng(), northEast.lng())
                        || (Math.abs(point.lng()) == 180 && isBetween(-point.lng(), southWest.lng(), northEast.lng())));
    }

    private static boolean isBetween(double lng, double west, double east) {
        return west <= east ? lng >= west && lng <= east : lng >= west || lng <= east;
    }

    private static Filter within(String field, double south, double north, Predicate<Point> test) {
        byte[] from = new Point(south, 0).key();
        byte[] to = new Point(Math.nextUp(north), 0).key();
        return Selection.filter(
                ColumnSpec.of(field, ColumnSpec.Use.PLACES),
                column -> List.of(new Selection(
                        column.firstAtLeast(from),
                        column.firstAtLeast(to),
                        value -> test.test(Point.ofKey(column.keys().get(value))))));
    }
}
