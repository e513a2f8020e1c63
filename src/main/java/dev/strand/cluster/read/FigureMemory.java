package dev.strand.cluster.read;

import dev.strand.cluster.log.Head;
import dev.strand.cluster.log.IndexEntry;
import dev.strand.query.sharded.KnownFigures;
import java.util.LinkedHashMap;
import java.util.Map;

/** Keeps the figures of the indexes that were searched last, each for as long as no document or setting changes. */
final class FigureMemory {

    private static final int MAX_INDEXES = 4;

    private record State(IndexEntry index, long epoch, long nextSeq, KnownFigures figures) {}

    private final Map<String, State> states = new LinkedHashMap<>(2 * MAX_INDEXES, 1, true);

    synchronized KnownFigures of(IndexEntry index, Head head) {
        State state = states.get(index.name());
        if (state == null
                || state.epoch != head.epoch()
                || state.nextSeq != head.nextSeq()
                || !state.index.equals(index)) {
            state = new State(index, head.epoch(), head.nextSeq(), new KnownFigures());
            states.put(index.name(), state);
            if (states.size() > MAX_INDEXES) {
                states.remove(states.keySet().iterator().next());
            }
        }
        return state.figures;
    }
}
