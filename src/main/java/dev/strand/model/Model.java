package dev.strand.model;

import dev.strand.Internal;
import java.util.List;

/** Gives each text a vector. One that cannot just now refuses as unavailable, in words that are fit for any client. */
@Internal
public interface Model {

    /** In the order of the texts, none of which is blank. */
    List<float[]> embedPassages(List<String> texts);

    /** Someone is waiting for it. */
    float[] embedQuery(String text);

    /** How many passages it is best given at once. */
    int batchSize();

    /** Whether it needs this machine's cores. */
    boolean isLocal();

    /**
     * Whether it knows none of the words. Then their vector tells how they are spelt, and nothing of what they mean.
     */
    default boolean isGibberish(String text) {
        return false;
    }
}
