package dev.strand.bench;

import static java.util.stream.Collectors.joining;

import dev.strand.analysis.Folding;
import dev.strand.strings.Kmp;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Counts a pattern in a corpus's folded text, with no index. */
final class Scans {

    private final byte[] bytes;
    private final String text;

    Scans(Corpus corpus) {
        bytes = Folding.fold(
                        corpus.entries().stream().map(Corpus.Entry::content).collect(joining("\n")))
                .bytes();
        // One char for each byte, which is the form that String.indexOf is fastest on.
        text = new String(bytes, StandardCharsets.ISO_8859_1);
    }

    Answer kmp(String pattern) {
        long[] count = {0};
        new Kmp(Folding.fold(pattern).bytes()).forEachMatch(bytes, 0, bytes.length, start -> count[0]++);
        return new Answer(count[0], List.of());
    }

    Answer indexOf(String pattern) {
        String folded = new String(Folding.fold(pattern).bytes(), StandardCharsets.ISO_8859_1);
        long count = 0;
        for (int at = text.indexOf(folded); at >= 0; at = text.indexOf(folded, at + 1)) {
            count++;
        }
        return new Answer(count, List.of());
    }
}
