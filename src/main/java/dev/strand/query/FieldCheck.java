package dev.strand.query;

import dev.strand.Internal;
import dev.strand.index.LiveSegment;
import dev.strand.index.Snapshot;
import dev.strand.problem.Refusal;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.text.similarity.LevenshteinDistance;

/**
 * The fields that a search names and no document has.
 *
 * @param known all fields that documents do have, if any is missing
 */
@Internal
public record FieldCheck(SortedSet<String> missing, SortedSet<String> known) {

    public static final FieldCheck PASSED = new FieldCheck(new TreeSet<>(), new TreeSet<>());

    private static final int MAX_WARNINGS = 10;
    private static final int MAX_EDITS = 3;
    private static final LevenshteinDistance EDITS = new LevenshteinDistance(MAX_EDITS);

    public record Warning(String code, String message) {}

    static FieldCheck of(Collection<String> named, Snapshot snapshot) {
        SortedSet<String> missing = new TreeSet<>(named);
        for (LiveSegment live : snapshot.segments()) {
            missing.removeIf(live.segment().columns()::has);
        }
        SortedSet<String> known = new TreeSet<>();
        if (!missing.isEmpty()) {
            snapshot.segments()
                    .forEach(live -> known.addAll(live.segment().columns().fields()));
        }
        return new FieldCheck(missing, known);
    }

    /** Of two shards together. */
    public FieldCheck plus(FieldCheck other) {
        FieldCheck both = new FieldCheck(new TreeSet<>(missing), new TreeSet<>(known));
        both.missing.retainAll(other.missing);
        both.known.addAll(other.known);
        return both;
    }

    /** As if the documents had only some of their fields. */
    FieldCheck among(Predicate<String> isShown) {
        if (missing.isEmpty()) {
            return this;
        }
        FieldCheck shown = new FieldCheck(new TreeSet<>(missing), new TreeSet<>(known));
        shown.missing.removeIf(isShown.negate());
        shown.known.removeIf(isShown.negate());
        return shown;
    }

    public List<Warning> warnings() {
        if (missing.isEmpty()) {
            return List.of();
        }
        return missing.stream()
                .limit(MAX_WARNINGS)
                .map(field -> new Warning(
                        "unknown_field",
                        "No document has the field " + Refusal.quote(field) + "."
                                + nearest(field)
                                        .map(name -> " The nearest is " + Refusal.quote(name) + ".")
                                        .orElse("")))
                .toList();
    }

    /** Refuses a name that only its letter case keeps from being a field's. */
    public void requireRightCase(String parameter) {
        for (String field : missing) {
            names().filter(field::equalsIgnoreCase).findFirst().ifPresent(name -> {
                throw Refusal.invalid(
                        parameter, "names " + Refusal.quote(field) + ", but the field is " + Refusal.quote(name));
            });
        }
    }

    private Optional<String> nearest(String field) {
        return names().filter(name -> distance(field, name) <= MAX_EDITS)
                .min(Comparator.comparingInt(name -> distance(field, name)));
    }

    /** With the objects that they are nested in. */
    private Stream<String> names() {
        return known.stream()
                .flatMap(name -> Stream.iterate(
                        name, part -> !part.isEmpty(), part -> part.substring(0, Math.max(0, part.lastIndexOf('.')))));
    }

    /** A name that holds the other, as {@code Variant Price} holds {@code price}, is the last resort. */
    private static int distance(String field, String name) {
        String typed = field.toLowerCase(Locale.ROOT);
        String real = name.toLowerCase(Locale.ROOT);
        int edits = EDITS.apply(typed, real);
        if (edits >= 0 && 2 * edits <= typed.length()) {
            return edits;
        }
        return real.contains(typed) ? MAX_EDITS : Integer.MAX_VALUE;
    }
}
