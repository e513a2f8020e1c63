package dev.strand.ingest;

import dev.strand.problem.Limit;
import dev.strand.problem.Refusal;
import java.io.IOException;
import java.io.Reader;
import java.util.function.Consumer;

/** Reads a text line by line, with any line ending, and without ever holding a line that is past a limit. */
public final class Lines {

    private static final char BYTE_ORDER_MARK = '\uFEFF';

    private Lines() {}

    /** Hands over each line that is not blank. A refusal from the receiver is given the line's number. */
    public static void forEach(Reader text, Limit length, Consumer<String> receiver) throws IOException {
        char[] buffer = new char[8192];
        StringBuilder line = new StringBuilder();
        long number = 1;
        char previous = 0;
        try {
            for (int count = text.read(buffer); count >= 0; count = text.read(buffer)) {
                int start = 0;
                for (int at = 0; at < count; previous = buffer[at++]) {
                    if (buffer[at] == '\r' || buffer[at] == '\n') {
                        finish(line.append(buffer, start, at - start), length, receiver);
                        number += buffer[at] == '\n' && previous == '\r' ? 0 : 1;
                        start = at + 1;
                    }
                }
                // A character is two UTF-16 units at most.
                length.check(line.append(buffer, start, count - start).length() / 2, "The line");
            }
            finish(line, length, receiver);
        } catch (Refusal refusal) {
            throw refusal.atLine(number);
        }
    }

    /** Files that were joined together have a byte-order mark at the start of each part. */
    private static void finish(StringBuilder line, Limit length, Consumer<String> receiver) {
        String text = line.substring(!line.isEmpty() && line.charAt(0) == BYTE_ORDER_MARK ? 1 : 0);
        line.setLength(0);
        length.check(text.codePointCount(0, text.length()), "The line");
        if (!text.isBlank()) {
            receiver.accept(text);
        }
    }
}
