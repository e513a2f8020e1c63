package dev.strand.query;

import dev.strand.index.Matches;
import dev.strand.index.SegmentHit;
import dev.strand.index.Snapshot;
import dev.strand.index.column.Column;
import dev.strand.index.segment.DocSet;
import dev.strand.index.segment.Segment;
import dev.strand.problem.Deadline;
import dev.strand.query.filter.SortKey;
import it.unimi.dsi.fastutil.ints.IntComparator;
import it.unimi.dsi.fastutil.ints.IntHeapPriorityQueue;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Sorts matches by fields, and ties by age. Each segment picks its first by rank; only those are compared by value. */
record FieldOrder(List<SortKey> keys, Deadline deadline) {

    private record Candidate(int segment, int doc, List<byte @Nullable []> values) {}

    List<SegmentHit> page(Snapshot snapshot, Matches matches, int offset, int limit) {
        List<Candidate> candidates = new ArrayList<>();
        for (int segment = 0; segment < snapshot.segments().size() && limit > 0; segment++) {
            addFirst(
                    snapshot.segments().get(segment).segment(),
                    segment,
                    matches.in(segment),
                    offset + limit,
                    candidates);
            candidates.sort(this::compare);
            candidates
                    .subList(Math.min(candidates.size(), offset + limit), candidates.size())
                    .clear();
        }
        return candidates.stream()
                .skip(offset)
                .map(candidate -> new SegmentHit(
                        snapshot.segments().get(candidate.segment).segment(), candidate.doc, 0))
                .toList();
    }

    private void addFirst(Segment segment, int number, DocSet docs, int count, List<Candidate> candidates) {
        Column[] columns = new Column[keys.size()];
        for (int i = 0; i < columns.length; i++) {
            deadline.check();
            columns[i] = segment.columns().get(keys.get(i).field());
        }
        IntComparator lastFirst = (a, b) -> {
            for (int i = 0; i < columns.length; i++) {
                int order = Integer.compare(
                        keys.get(i).rank(columns[i], b), keys.get(i).rank(columns[i], a));
                if (order != 0) {
                    return order;
                }
            }
            return Integer.compare(b, a);
        };
        IntHeapPriorityQueue first = new IntHeapPriorityQueue(lastFirst);
        for (int doc = docs.next(0); doc != DocSet.END; doc = docs.next(doc + 1)) {
            deadline.checkNowAndThen();
            if (first.size() < count) {
                first.enqueue(doc);
            } else if (lastFirst.compare(doc, first.firstInt()) > 0) {
                first.dequeueInt();
                first.enqueue(doc);
            }
        }
        while (!first.isEmpty()) {
            int doc = first.dequeueInt();
            List<byte @Nullable []> values = new ArrayList<>();
            for (int i = 0; i < columns.length; i++) {
                values.add(keys.get(i).key(columns[i], doc));
            }
            candidates.add(new Candidate(number, doc, values));
        }
    }

    private int compare(Candidate a, Candidate b) {
        for (int i = 0; i < keys.size(); i++) {
            int order = keys.get(i).compare(a.values.get(i), b.values.get(i));
            if (order != 0) {
                return order;
            }
        }
        return a.segment != b.segment ? Integer.compare(a.segment, b.segment) : Integer.compare(a.doc, b.doc);
    }
}
