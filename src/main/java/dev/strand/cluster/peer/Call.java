package dev.strand.cluster.peer;

import java.util.List;

/** A request to a node, as a record fit for JSON. It travels under its simple name. */
public interface Call<A> {
    /** The class of the answer, followed by its type argument if it has one. */
    List<Class<?>> answerType();
}
