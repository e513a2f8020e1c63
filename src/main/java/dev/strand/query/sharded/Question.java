package dev.strand.query.sharded;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.strand.Internal;
import dev.strand.index.Snapshot;
import dev.strand.query.words.WordQuery;
import java.util.List;

/** Something that each shard can answer for its own documents. Questions and answers are plain data, fit for JSON. */
@JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME)
public sealed interface Question<A> permits Counting, Finding, Measuring, Shortlisting, DocumentQuestion, WordQuestion {
    Class<A> answerType();

    A ask(Part part, WordQuery.Bounds bounds);

    /** Takes at least one answer. Some may be merged already. */
    A merge(List<A> answers);

    /** The same question, for an answer that stays in this process, and so may put off work that few parts need. */
    @Internal
    default Question<A> forThisNode() {
        return this;
    }

    /** Whether it only searches, and so can be asked once {@link Snapshot#across} several shards. */
    @Internal
    default boolean onlySearches() {
        return false;
    }
}
