package dev.strand.store;

import dev.strand.binary.BinaryInput;
import dev.strand.binary.BinaryOutput;
import dev.strand.index.IndexSettings;
import dev.strand.index.LiveSegment;
import dev.strand.index.segment.Segment;
import dev.strand.index.segment.SubstringIndex;
import dev.strand.strings.Residence;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/**
 * A saved segment: the layout's name, the analysis settings, the segment, and its substring index if it has one.
 * Deletions are not in it. It is never synced, because a torn file fails its checksum and is made again. The suffixes
 * and the pairs come last, and are read where they lie.
 */
final class SegmentFile {

    private SegmentFile() {}

    /** Suffixes that were in the heap move to the file. */
    static void write(Path file, LiveSegment segment, IndexSettings settings) throws IOException {
        try (FileChannel channel = FileChannel.open(
                file, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE, StandardOpenOption.READ)) {
            BinaryOutput out = new BinaryOutput(channel);
            out.writeString(Segment.LAYOUT);
            out.writeString(settings.analysisKey());
            segment.segment().writeTo(out);
            SubstringIndex substrings = segment.isSealed() ? segment.substrings() : null;
            out.writeInt(substrings == null ? 0 : 1);
            if (substrings != null) {
                substrings.writeTo(out);
            }
            long end = out.position();
            out.finish();
            if (substrings != null && !substrings.residence().isMapped()) {
                Residence suffixes = substrings.residence();
                suffixes.moveTo(BinaryInput.mapLongs(channel, end - suffixes.bytes(), suffixes.bytes()));
            }
        }
    }

    /** The exception's message says why the file is of no use. */
    static LiveSegment read(Path file, IndexSettings settings) throws IOException {
        try (FileChannel channel = FileChannel.open(file)) {
            BinaryInput in = new BinaryInput(channel);
            if (!in.readString().equals(Segment.LAYOUT)) {
                throw new IOException("another version of the analyser wrote it");
            }
            if (!in.readString().equals(settings.analysisKey())) {
                throw new IOException("it was written under other settings");
            }
            Segment segment = Segment.read(in);
            boolean sealed = in.readInt() == 1 && settings.substringIndex();
            return LiveSegment.whole(segment, sealed ? segment.readSubstringIndex(in) : null);
        }
    }
}
