package dev.strand.index;

import dev.strand.Internal;
import dev.strand.document.Document;
import dev.strand.document.Member;
import dev.strand.index.segment.DocSet;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.WeakHashMap;

/**
 * What some documents hold.
 *
 * @param bytes of their JSON
 * @param members how many of them have each top-level member
 */
@Internal
public record Inventory(int documents, long bytes, SortedMap<String, Integer> members) {

    public static final Inventory EMPTY = new Inventory(0, 0, new TreeMap<>());

    /** By a segment's live set, which stays the same object until a document of that segment is deleted. */
    private static final Map<DocSet, Inventory> KNOWN = Collections.synchronizedMap(new WeakHashMap<>());

    /** It reads only the segments that have changed since the last time. */
    public static Inventory of(Snapshot snapshot) {
        Inventory all = EMPTY;
        for (LiveSegment segment : snapshot.segments()) {
            Inventory own = KNOWN.get(segment.live());
            if (own == null) {
                own = of(new DocumentIterator(List.of(segment), 0));
                KNOWN.put(segment.live(), own);
            }
            all = all.plus(own);
        }
        return all;
    }

    /** It reads them all. */
    public static Inventory of(Iterator<Document> documents) {
        SortedMap<String, Integer> members = new TreeMap<>();
        int count = 0;
        long bytes = 0;
        for (; documents.hasNext(); count++) {
            Document document = documents.next();
            bytes += document.utf8().length;
            Member.split(document.json()).forEach(member -> members.merge(member.name(), 1, Integer::sum));
        }
        return new Inventory(count, bytes, members);
    }

    public Inventory plus(Inventory other) {
        SortedMap<String, Integer> sum = new TreeMap<>(members);
        other.members.forEach((name, count) -> sum.merge(name, count, Integer::sum));
        return new Inventory(documents + other.documents, bytes + other.bytes, sum);
    }
}
