package dev.strand.ingest;

import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Joins the lines of a log into its entries. The first line shows how an entry starts. */
final class LogEntries {

    /** A date, a time, an address or a level, as most loggers begin. */
    private static final Pattern STAMP = Pattern.compile("[\\[(<]?([0-9]{1,4}[-/.:][0-9A-Z][0-9a-z]|[0-9]{8}"
            + "|(Mon|Tue|Wed|Thu|Fri|Sat|Sun|Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)[a-z]*,? +[0-9A-Z]"
            + "|(TRACE|DEBUG|INFO|NOTICE|WARN|WARNING|ERROR|SEVERE|FATAL|CRITICAL)\\b|[IWEF][0-9]{4} |[DIWEF], \\["
            + "| *[0-9]+\\.[0-9]+]|(time|ts|level)=|\\{\")");

    /** In a log without stamps: what is indented, or is a line of a stack trace. */
    private static final Pattern CONTINUATION =
            Pattern.compile("\\s|Caused by:|Traceback |([a-z]\\w*\\.)*+\\w*(Exception|Error)(:|$)|[})\\]]");

    private final Consumer<String> entries;
    private final StringBuilder entry = new StringBuilder();
    private boolean hasStamps;

    LogEntries(Consumer<String> entries) {
        this.entries = entries;
    }

    void add(String line) {
        boolean isStamped = STAMP.matcher(line).lookingAt();
        if (isStamped || (!hasStamps && !CONTINUATION.matcher(line).lookingAt())) {
            finish();
        }
        hasStamps |= isStamped;
        entry.append(entry.isEmpty() ? "" : "\n").append(line);
    }

    void finish() {
        if (!entry.isEmpty()) {
            entries.accept(entry.toString());
            entry.setLength(0);
        }
    }
}
