package dev.strand.query.match;

import dev.strand.analysis.Folding;
import dev.strand.analysis.MappedText;
import dev.strand.analysis.OffsetUnit;
import dev.strand.strings.Kmp;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;

/** A literal string to look for. Immutable. */
public final class Needle {

    private final String text;
    private final boolean exact;
    private final MappedText compared;
    private final Kmp kmp;

    /** Takes text of at least one character. If folding leaves nothing of it, as of a lone accent, it is exact. */
    public Needle(String text, boolean exact) {
        MappedText folded = exact ? MappedText.unfolded(text) : Folding.fold(text);
        this.text = text;
        this.exact = exact || folded.bytes().length == 0;
        this.compared = folded.bytes().length == 0 ? MappedText.unfolded(text) : folded;
        this.kmp = new Kmp(compared.bytes());
    }

    public boolean isExact() {
        return exact;
    }

    /** The form of a text that this needle is compared with. Needles that are alike in exactness can share it. */
    public MappedText prepare(String haystack) {
        return exact ? MappedText.unfolded(haystack) : Folding.fold(haystack);
    }

    /** Counts the occurrences, overlapping ones too, and lists the first. At most one starts in any character. */
    public Located<Span> locate(MappedText haystack, OffsetUnit unit, int maxListed) {
        Collector collector = new Collector(haystack, unit, maxListed);
        kmp.forEachMatch(haystack.bytes(), 0, haystack.bytes().length, collector);
        return new Located<>(collector.count, collector.spans);
    }

    /** KMP's failure table, with an entry for each code point of the needle as it is compared. */
    public int[] failureTable() {
        return Kmp.failureTable(compared.codePoints());
    }

    /** In bytes, as it is compared. */
    public int length() {
        return kmp.pattern().length;
    }

    public String text() {
        return text;
    }

    public Kmp kmp() {
        return kmp;
    }

    private final class Collector implements IntConsumer {

        private final MappedText haystack;
        private final IntUnaryOperator offsets;
        private final int maxListed;
        private final List<Span> spans = new ArrayList<>();

        private long count;

        Collector(MappedText haystack, OffsetUnit unit, int maxListed) {
            this.haystack = haystack;
            this.offsets = unit.converter(haystack.original());
            this.maxListed = maxListed;
        }

        @Override
        public void accept(int at) {
            if (!haystack.isEcho(at, at + length()) && count++ < maxListed) {
                spans.add(Span.of(haystack, at, at + length(), offsets));
            }
        }
    }
}
