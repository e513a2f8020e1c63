package dev.strand.query.suggest;

import dev.strand.analysis.Folding;
import dev.strand.analysis.MappedText;
import dev.strand.analysis.Spelling;
import dev.strand.analysis.WordScanner;
import java.util.Arrays;

/** A line that is being typed, cut at its last word. */
final class Typed {

    private final MappedText folded;
    private int words;
    private int lastStart;
    private boolean endsUnspaced;

    /** Where the last run of touching, unspaced characters starts. */
    private int runStart;

    Typed(String line) {
        folded = Folding.fold(line.strip());
        for (WordScanner scanner = new WordScanner(folded); scanner.next(); words++) {
            lastStart = scanner.start();
            runStart = scanner.isGlued() ? runStart : lastStart;
            endsUnspaced = scanner.isUnspaced();
        }
    }

    int words() {
        return words;
    }

    boolean endsUnspaced() {
        return endsUnspaced;
    }

    int lastStart() {
        return lastStart;
    }

    int runStart() {
        return runStart;
    }

    /** What comes before that byte, as it will stand in a suggestion. */
    String before(int start) {
        if (words == 1 || start == 0) {
            return "";
        }
        return Spelling.lowerCase(folded.original().substring(0, folded.originalStart(start)))
                .replaceAll("\\s+", " ");
    }

    /** The folded rest from that byte on. */
    byte[] from(int start) {
        return Arrays.copyOfRange(folded.bytes(), start, folded.bytes().length);
    }
}
