package dev.strand.index.segment;

/** Traces the places of a phrase back to documents. Each step is a loop of its own, which does not branch. */
record Tracer(FieldSlots slots, FieldNorms norms, int documents) {

    Postings trace(Positions positions) {
        if (positions.size() == 0) {
            return Postings.EMPTY;
        }
        FieldSlots.Holding holding = slots.holding(positions.values(), 0, positions.size());
        int[] docs = holding.slots();
        float[] frequencies = new float[holding.size()];
        int size = 0;
        for (int i = 0; i < frequencies.length; i++) {
            int slot = docs[i];
            float frequency = norms.frequency(
                    slots.fields().get(slot), holding.count(i), slots.lengths().get(slot));
            docs[size] = slots.docs().get(slot);
            frequencies[size] = frequency;
            size += -Float.floatToRawIntBits(frequency) >>> 31;
        }
        size = SortedInts.areSuch(docs, size) ? size : addUpFields(docs, frequencies, size);
        return Postings.computed(docs, frequencies, size, documents);
    }

    /** Sums are doubles here and in {@link Shapes}, so that their order does not show in a score. */
    private static int addUpFields(int[] docs, float[] frequencies, int size) {
        int distinct = 0;
        for (int i = 0; i < size; distinct++) {
            int doc = docs[i];
            double sum = frequencies[i++];
            while (i < size && docs[i] == doc) {
                sum += frequencies[i++];
            }
            docs[distinct] = doc;
            frequencies[distinct] = (float) sum;
        }
        return distinct;
    }
}
