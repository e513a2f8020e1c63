package dev.strand.query.filter;

/** A value in a filter. Unquoted, {@code 4.5} is a number and {@code true} a boolean; quoted, both are text too. */
record Literal(String text, boolean quoted) {

    boolean isNull() {
        return !quoted && text.equalsIgnoreCase("null");
    }

    boolean isBoolean() {
        return !quoted && (text.equals("true") || text.equals("false"));
    }
}
