package dev.strand.cluster.read;

import dev.strand.cluster.peer.Call;
import dev.strand.query.sharded.Question;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A question for some shards of an index, at a version.
 *
 * @param holdMillis how long the version is to be kept for the next question
 */
record Ask<A>(long version, long holdMillis, String index, List<Integer> shards, Question<A> question)
        implements Call<Ask.Answer<A>> {
    /** Null if the node does not have those shards at that version. */
    record Answer<A>(@Nullable A value, boolean isBehind) {}

    @Override
    public List<Class<?>> answerType() {
        return List.of(Answer.class, question.answerType());
    }
}
