package dev.strand.query.match;

import dev.strand.analysis.Folding;
import dev.strand.problem.Allowance;
import dev.strand.problem.Reason;
import dev.strand.problem.Refusal;
import dev.strand.strings.AhoCorasick;
import dev.strand.strings.ByteStringSet;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** Words and phrases to screen texts for. Immutable, so a scan under way keeps the list that it began with. */
public final class WordList {

    private static final int BYTES_PER_ENTRY = 48;

    /** An array, as a list would touch each string to check its type. */
    private final String[] words;

    private final AhoCorasick automaton;

    private WordList(String[] words, AhoCorasick automaton) {
        this.words = words;
        this.automaton = automaton;
    }

    /** The entries as they were written, in order. Of those that fold alike, the first. */
    public List<String> words() {
        return Collections.unmodifiableList(Arrays.asList(words));
    }

    public long memoryBytes() {
        return Arrays.stream(words)
                        .mapToLong(word -> BYTES_PER_ENTRY + 2L * word.length())
                        .sum()
                + automaton.memoryBytes();
    }

    String word(int entry) {
        return words[entry];
    }

    AhoCorasick automaton() {
        return automaton;
    }

    /** Collects entries, and takes the heap that they will need from an allowance. */
    public static final class Builder {

        private final Allowance allowance;
        private final List<String> written = new ArrayList<>();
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

                allowance.take(
                        (long) pattern.length * AhoCorasick.BYTES_PER_BYTE + 2L * (entry.length() + BYTES_PER_ENTRY));
                written.add(entry);
            }
        }

        public WordList build() {
            return new WordList(written.toArray(String[]::new), new AhoCorasick(folded.strings()));
        }
    }
}
