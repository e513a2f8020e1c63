package dev.strand.query.pattern;

import dev.strand.Internal;
import dev.strand.strings.Kmp;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the folded text must hold wherever a pattern matches. */
@Internal
public sealed interface Clue {

    /** Holds anywhere. */
    Clue NONE = new All(List.of());

    /** Each literal once or more. */
    Stream<Literal> literals();

    boolean holds(Predicate<Literal> isThere);

    /** The rarest literals of which any match has one, or null if there are no such. */
    @Nullable
    Anchors anchors(ToLongFunction<Literal> occurrences);

    record Anchors(List<Literal> literals, long occurrences) {

        /** What may come before any of them in a match. */
        public Reach before() {
            return literals.stream().map(Literal::before).reduce(Reach.NONE, Reach::or);
        }
    }

    /** Takes what may come before it in a match. */
    record Literal(Kmp folded, Reach before) implements Clue {

        /** A guess at its occurrences in so many bytes: each of its first seven makes it sixteen times rarer. */
        public long expectedIn(int bytes) {
            return bytes >> (4 * Math.min(7, folded.pattern().length));
        }

        @Override
        public Stream<Literal> literals() {
            return Stream.of(this);
        }

        @Override
        public boolean holds(Predicate<Literal> isThere) {
            return isThere.test(this);
        }

        @Override
        public Anchors anchors(ToLongFunction<Literal> occurrences) {
            return new Anchors(List.of(this), occurrences.applyAsLong(this));
        }
    }

    record All(List<Clue> parts) implements Clue {

        @Override
        public Stream<Literal> literals() {
            return parts.stream().flatMap(Clue::literals);
        }

        @Override
        public boolean holds(Predicate<Literal> isThere) {
            return parts.stream().allMatch(part -> part.holds(isThere));
        }

        @Override
        public @Nullable Anchors anchors(ToLongFunction<Literal> occurrences) {
            return parts.stream()
                    .flatMap(part -> Stream.ofNullable(part.anchors(occurrences)))
                    .min(Comparator.comparingLong(Anchors::occurrences))
                    .orElse(null);
        }
    }

    record Any(List<Clue> options) implements Clue {

        @Override
        public Stream<Literal> literals() {
            return options.stream().flatMap(Clue::literals);
        }

        @Override
        public boolean holds(Predicate<Literal> isThere) {
            return options.stream().anyMatch(option -> option.holds(isThere));
        }

        @Override
        public @Nullable Anchors anchors(ToLongFunction<Literal> occurrences) {
            List<Literal> literals = new ArrayList<>();
            long total = 0;
            for (Clue option : options) {
                Anchors own = option.anchors(occurrences);
                if (own == null) {
                    return null;
                }
                literals.addAll(own.literals);
                total += own.occurrences;
            }
            return new Anchors(literals, total);
        }
    }
}
