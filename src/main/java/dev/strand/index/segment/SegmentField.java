package dev.strand.index.segment;

import dev.strand.binary.BinaryInput;
import dev.strand.binary.BinaryOutput;
import java.io.IOException;

/** A searched field as one segment knows it. The totals include documents that were deleted since. */
public record SegmentField(String name, float weight, FieldTotals totals) {
    static SegmentField read(BinaryInput in) throws IOException {
        return new SegmentField(in.readString(), in.readFloat(), new FieldTotals(in.readInt(), in.readLong()));
    }

    void writeTo(BinaryOutput out) throws IOException {
        out.writeString(name);
        out.writeFloat(weight);
        out.writeInt(totals.documents());
        out.writeLong(totals.words());
    }
}
