package dev.strand.index.segment;

import dev.strand.strings.CompactInts;
import dev.strand.strings.NarrowInts;
import dev.strand.strings.PatchedInts;
import dev.strand.strings.SortedLists;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.IntUnaryOperator;

/** Traces each term's positions to their documents, and makes a {@link PostingsTable} of those. */
final class PostingsBuilder {

    private final FieldSlots slots;
    private final FieldNorms ownNorms;
    private final int documents;
    private final BitSetPlan plan;

    private final Shapes.Builder shapes = new Shapes.Builder();
    private final IntArrayList shapeNumbers = new IntArrayList();
    private final IntArrayList listedDocs = new IntArrayList();
    private final Int2ObjectMap<DenseTerm> dense = new Int2ObjectOpenHashMap<>();

    // Of the term in hand.
    private final IntArrayList docs = new IntArrayList();
    private final float[] frequencies;

    PostingsBuilder(FieldSlots slots, FieldNorms ownNorms, int documents, BitSetPlan plan) {
        this.slots = slots;
        this.ownNorms = ownNorms;
        this.documents = documents;
        this.plan = plan;
        this.frequencies = new float[documents];
    }

    /** Takes the positions of all terms, end to end. */
    PostingsTable build(int[] positionStarts, int[] positions) {
        int terms = positionStarts.length - 1;
        int[] shapeStarts = new int[terms + 1];
        int[] docStarts = new int[terms + 1];
        int[] commonFields = new int[terms];
        char[] peaks = new char[terms];
        int[] champions = new int[Champions.entriesFor(positions.length)];
        for (int term = 0; term < terms; term++) {
            int first = shapeStarts[term];
            docs.clear();
            FieldSlots.Holding holding = slots.holding(positions, positionStarts[term], positionStarts[term + 1]);
            for (int i = 0; i < holding.size(); i++) {
                addSlot(holding.slots()[i], holding.count(i));
            }
            int end = shapeNumbers.size();
            peaks[term] = Peaks.roundUp(Peaks.of(frequencies, docs.size()));
            Champions.write(docs.elements(), frequencies, first, end, champions);
            commonFields[term] = 1 + shapes.soFar().commonField(shapeNumbers.elements(), first, end);
            keepDocs(term, first);
            shapeStarts[term + 1] = end;
            docStarts[term + 1] = listedDocs.size();
        }
        dropImpactsUnlessAllFit();
        Shapes commonestFirst = shapes.build(shapeNumbers);
        return new PostingsTable(
                documents,
                new CompactInts(docStarts),
                new SortedLists(listedDocs.elements(), listedDocs.size()),
                dense,
                commonestFirst,
                new CompactInts(shapeStarts),
                new PatchedInts(shapeNumbers.elements(), shapeNumbers.size()),
                new FieldLengths(slots, documents),
                peaks,
                new NarrowInts(champions, Champions.entriesFor(shapeNumbers.size())),
                new NarrowInts(commonFields, terms));
    }

    private void addSlot(int slot, int count) {
        int doc = slots.docs().get(slot);
        int field = slots.fields().get(slot);
        boolean isNew = docs.isEmpty() || docs.topInt() != doc;
        if (isNew) {
            frequencies[docs.size()] = 0;
            docs.add(doc);
        }
        frequencies[docs.size() - 1] +=
                ownNorms.frequency(field, count, slots.lengths().get(slot));
        shapeNumbers.add(shapes.extend(isNew ? Shapes.NONE : shapeNumbers.popInt(), field, count));
    }

    private void keepDocs(int term, int firstShape) {
        if (!plan.grantsBits(term, docs.size())) {
            listedDocs.addElements(listedDocs.size(), docs.elements(), 0, docs.size());
            return;
        }
        Shapes known = shapes.soFar();
        IntUnaryOperator onlyField = rank -> known.onlyField(shapeNumbers.getInt(firstShape + rank));
        byte[] levels = plan.grantsImpacts(term) ? Impacts.levelsOf(frequencies, docs.size()) : Impacts.NO_LEVELS;
        dense.put(term, DenseTerm.of(docs, documents, levels, onlyField));
    }

    /** Bit sets gain more for their heap. And impacts for only some words gain nothing, as the others take the time. */
    private void dropImpactsUnlessAllFit() {
        long bytes = dense.values().stream().mapToLong(DenseTerm::memoryBytes).sum();
        if (!plan.isSpare(bytes)) {
            dense.replaceAll((term, bits) -> bits.withoutImpacts());
        }
    }
}
