package dev.strand.query.sharded;

import dev.strand.document.Document;
import dev.strand.index.SegmentHit;
import dev.strand.query.Results;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.annotation.JsonDeserialize;

/** A shard's hit, with all that orders it among those of other shards. */
@JsonDeserialize(as = Place.Sent.class)
sealed interface Place {

    String id();

    long seq();

    float score();

    /** Zero if the search is sorted. */
    int preferences();

    List<byte @Nullable []> sortValues();

    /** The key of its group, if it is in one. */
    byte @Nullable [] group();

    boolean hasDocument();

    Document document();

    /** From another node, perhaps without its document. */
    record Sent(
            String id,
            long seq,
            float score,
            int preferences,
            List<byte @Nullable []> sortValues,
            byte @Nullable [] group,
            byte @Nullable [] json)
            implements Place {

        static Sent of(Place place, boolean withDocument) {
            return new Sent(
                    place.id(),
                    place.seq(),
                    place.score(),
                    place.preferences(),
                    place.sortValues(),
                    place.group(),
                    withDocument ? place.document().utf8() : null);
        }

        @Override
        public boolean hasDocument() {
            return json != null;
        }

        @Override
        public Document document() {
            return new Document(id, Objects.requireNonNull(json), seq);
        }
    }

    /** Still in its segment. Its preferences are read only if it ties, and its document only if it makes the page. */
    final class Here implements Place {
        private static final int UNREAD = -1;

        private final SegmentHit hit;
        private final Results results;
        private final List<byte @Nullable []> sortValues;
        private final byte @Nullable [] group;
        private int preferences;

        Here(SegmentHit hit, Results results, byte @Nullable [] group) {
            this.hit = hit;
            this.results = results;
            this.sortValues = results.sortValuesOf(hit);
            this.group = group;
            this.preferences = sortValues.isEmpty() ? UNREAD : 0;
        }

        @Override
        public String id() {
            return hit.id();
        }

        @Override
        public long seq() {
            return hit.segment().seq(hit.doc());
        }

        @Override
        public float score() {
            return hit.score();
        }

        @Override
        public int preferences() {
            if (preferences == UNREAD) {
                preferences = results.preferencesMetBy(hit);
            }
            return preferences;
        }

        @Override
        public List<byte @Nullable []> sortValues() {
            return sortValues;
        }

        @Override
        public byte @Nullable [] group() {
            return group;
        }

        @Override
        public boolean hasDocument() {
            return true;
        }

        @Override
        public Document document() {
            return hit.document();
        }
    }
}
