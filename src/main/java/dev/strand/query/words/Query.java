package dev.strand.query.words;

import dev.strand.analysis.Word;
import dev.strand.document.FieldNames;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A words query as it was typed. */
sealed interface Query {

    /** Its texts, but for those that it negates. */
    default Stream<Text> wanted() {
        return this instanceof Joined joined
                ? joined.parts().stream().flatMap(Query::wanted)
                : this instanceof Text text ? Stream.of(text) : Stream.empty();
    }

    default boolean excludes() {
        return this instanceof Not
                || (this instanceof Joined joined && joined.parts().stream().anyMatch(Query::excludes));
    }

    /**
     * One word, or several that stand one after the other.
     *
     * @param fields null for all
     * @param quoted whether it is taken to the letter, as a pattern is too
     * @param suffix whether the first word stands for all that it ends
     * @param prefix whether the last word stands for all that it starts
     * @param start where in the query its chunk starts, with any punctuation around the words
     */
    record Text(
            List<Word> words,
            @Nullable FieldNames fields,
            boolean quoted,
            boolean suffix,
            boolean prefix,
            int start,
            int end)
            implements Query {

        /** One that stands nowhere in the query. */
        public Text(List<Word> words, @Nullable FieldNames fields, boolean quoted, boolean prefix) {
            this(words, fields, quoted, false, prefix, 0, 0);
        }

        boolean isPhrase() {
            return quoted || words.size() > 1;
        }
    }

    sealed interface Joined extends Query {
        List<Query> parts();
    }

    /** Parts with no operator between them, which join as {@code match} says and may spell a synonym together. */
    record Neighbours(List<Query> parts) implements Joined {}

    record And(List<Query> parts) implements Joined {}

    record Or(List<Query> parts) implements Joined {}

    record Not(Query negated) implements Query {}
}
