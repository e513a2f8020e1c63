package dev.strand.query.pattern;

import dev.strand.strings.Kmp;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out a pattern's clue. Neighbours that have few spellings are multiplied out: {@code gr[ae]y} has two. */
final class Clues {

    /** For one stretch of a pattern. It has room for a digit, or a hexadecimal one. */
    static final int MAX_LITERALS = 16;

    /** A longer one is no rarer. */
    private static final int MAX_LENGTH = 64;

    private static final Set<String> NOTHING = Set.of("");

    private final List<Clue> parts = new ArrayList<>();
    private Set<String> stretch = NOTHING;
    private Reach beforeStretch;
    private Reach beforeNext;

    private Clues(Reach before) {
        this.beforeStretch = before;
        this.beforeNext = before;
    }

    /** Takes what may come before the node in a match. */
    static Clue of(Node node, Reach before) {
        Clues clues = new Clues(before);
        clues.add(node);
        clues.endStretch();
        return new Clue.All(clues.parts);
    }

    private void add(Node node) {
        Set<String> own = spellings(node);
        if (own != null) {
            Set<String> longer = product(stretch, own);
            if (longer == null) {
                endStretch();
            }
            stretch = longer == null ? own : longer;
            beforeNext = beforeNext.then(node.reach());
        } else if (node instanceof Node.Sequence sequence) {
            sequence.parts().forEach(this::add);
        } else if (node instanceof Node.Repeat repeat && repeat.least() > 0) {
            int spelt = Math.min(repeat.least(), MAX_LENGTH);
            IntStream.range(0, spelt).forEach(unused -> add(repeat.body()));
            passOver(repeat.body().reach().times(repeat.most() - spelt));
        } else {
            if (node instanceof Node.Choice choice) {
                parts.add(new Clue.Any(choice.options().stream()
                        .map(option -> of(option, beforeNext))
                        .toList()));
            }
            passOver(node.reach());
        }
    }

    private void passOver(Reach unknown) {
        beforeNext = beforeNext.then(unknown);
        endStretch();
    }

    private void endStretch() {
        if (!stretch.contains("")) {
            parts.add(new Clue.Any(stretch.stream()
                    .<Clue>map(text -> new Clue.Literal(new Kmp(text.getBytes(StandardCharsets.UTF_8)), beforeStretch))
                    .toList()));
        }
        stretch = NOTHING;
        beforeStretch = beforeNext;
    }

    /** The folded forms of all its matches, or null if those are too many. */
    private static @Nullable Set<String> spellings(Node node) {
        if (node instanceof Node.Chars chars) {
            return chars.folded();
        }
        if (node instanceof Node.Sequence sequence) {
            return inARow(sequence.parts().stream().map(Clues::spellings).toList());
        }
        if (node instanceof Node.Choice choice) {
            return union(choice.options().stream().map(Clues::spellings));
        }
        if (node instanceof Node.Repeat repeat) {
            Set<String> once = repeat.most() > MAX_LITERALS ? null : spellings(repeat.body());
            return once == null
                    ? null
                    : union(IntStream.rangeClosed(repeat.least(), repeat.most())
                            .mapToObj(count -> inARow(Collections.nCopies(count, once))));
        }
        return NOTHING;
    }

    private static @Nullable Set<String> inARow(List<@Nullable Set<String>> sets) {
        Set<String> all = NOTHING;
        for (Set<String> next : sets) {
            all = all == null || next == null ? null : product(all, next);
        }
        return all;
    }

    private static @Nullable Set<String> union(Stream<@Nullable Set<String>> sets) {
        Set<String> all = new HashSet<>();
        for (Set<String> some : sets.toList()) {
            if (some == null || (all.addAll(some) && all.size() > MAX_LITERALS)) {
                return null;
            }
        }
        return all;
    }

    private static @Nullable Set<String> product(Set<String> starts, Set<String> ends) {
        if (starts.size() * ends.size() > MAX_LITERALS) {
            return null;
        }
        Set<String> all = new HashSet<>();
        starts.forEach(start -> ends.forEach(end -> all.add(start + end)));
        return all.stream().anyMatch(text -> text.length() > MAX_LENGTH) ? null : all;
    }
}
