package dev.strand.index.segment;

import dev.strand.binary.BinaryInput;
import dev.strand.binary.BinaryOutput;
import dev.strand.strings.CompactInts;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.function.IntUnaryOperator;

/**
 * A frequent term's usual field, and the documents that have it in any other. A search of some fields keeps or drops
 * all the rest at once, and reads the shapes of these alone.
 */
record Strays(int usualField, CompactInts docs) {

    /** Takes the term's documents, and for each rank its only field, or a negative number if it has several. */
    static Strays of(IntArrayList termDocs, IntUnaryOperator onlyField) {
        Int2IntMap counts = new Int2IntOpenHashMap();
        int usual = 0;
        for (int rank = 0; rank < termDocs.size(); rank++) {
            int field = onlyField.applyAsInt(rank);
            usual = field >= 0 && counts.mergeInt(field, 1, Integer::sum) > counts.get(usual) ? field : usual;
        }
        IntArrayList strays = new IntArrayList();
        for (int rank = 0; rank < termDocs.size(); rank++) {
            if (onlyField.applyAsInt(rank) != usual) {
                strays.add(termDocs.getInt(rank));
            }
        }
        return new Strays(usual, new CompactInts(strays.elements(), strays.size()));
    }

    static Strays read(BinaryInput in) throws IOException {
        return new Strays(in.readInt(), new CompactInts(in));
    }

    void writeTo(BinaryOutput out) throws IOException {
        out.writeInt(usualField);
        docs.writeTo(out);
    }
}
