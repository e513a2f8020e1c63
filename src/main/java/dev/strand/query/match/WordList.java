package dev.strand.query.match;

import dev.strand.analysis.Folding;
import dev.strand.problem.Allowance;
import dev.strand.problem.Reason;
import dev.strand.problem.Refusal;
import dev.strand.strings.AhoCorasick;
import dev.strand.strings.ByteStringSet;
import dev.strand.strings.ByteStrings;
import java.nio.charset.StandardCharsets;
import java.util.AbstractList;
import java.util.List;

/** Words and phrases to screen texts for. Immutable, so a scan under way keeps the list that it began with. */
public final class WordList {

    private final ByteStrings written;
    private final AhoCorasick automaton;

    private WordList(ByteStrings written, AhoCorasick automaton) {
        this.written = written;
        this.automaton = automaton;
    }

    /** The entries as they were written, in order. Of those that fold alike, the first. */
    public List<String> words() {
        return new AbstractList<>() {
            @Override
            public String get(int index) {
                return written.text(index);
            }

            @Override
            public int size() {
                return written.size();
            }
        };
    }

    public long memoryBytes() {
        return written.memoryBytes() + automaton.memoryBytes();
    }

    AhoCorasick automaton() {
        return automaton;
    }

    /** Collects entries, and takes the heap that they will need from an allowance. */
    public static final class Builder {

        private static final int BYTES_PER_ENTRY = 48;

        private final Allowance allowance;
        private final ByteStrings written = new ByteStrings(16, 128);
        private final ByteStringSet folded = new ByteStringSet(16, 128);

        public Builder(Allowance allowance) {
            this.allowance = allowance;
        }

        public void add(String entry) {
            byte[] pattern = Folding.fold(entry).bytes();
            if (pattern.length == 0 || !StandardCharsets.UTF_8.newEncoder().canEncode(entry)) {
                throw new Refusal(
                        Reason.INVALID_PARAMETER,
                        "The entry " + Refusal.quote(entry) + " is empty, only marks, or has half a surrogate pair.");
            }
            if (folded.add(pattern, 0, pattern.length) == written.size()) {
                byte[] bytes = entry.getBytes(StandardCharsets.UTF_8);
                allowance.take(
                        (long) pattern.length * AhoCorasick.BYTES_PER_BYTE + 4L * bytes.length + BYTES_PER_ENTRY);
                written.add(bytes, 0, bytes.length);
            }
        }

        public WordList build() {
            return new WordList(written, new AhoCorasick(folded.strings()));
        }
    }
}
