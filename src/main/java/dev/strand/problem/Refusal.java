package dev.strand.problem;

import org.jspecify.annotations.Nullable;

/** A request that will not be carried out, and why. Whoever throws one has changed nothing. */
public final class Refusal extends RuntimeException {

    private static final int MAX_QUOTED = 80;

    private final Reason reason;
    private final String detail;
    private final @Nullable String parameter;
    private final @Nullable Long line;
    private final @Nullable Long column;
    private @Nullable Long recorded;

    /** The detail is for the client's developer: a sentence that names the cause, and the fix if that is not plain. */
    public Refusal(Reason reason, String detail) {
        this(reason, detail, null, null, null);
    }

    /** One that another node has made. */
    public Refusal(
            Reason reason, String detail, @Nullable String parameter, @Nullable Long line, @Nullable Long column) {
        super(detail, null, false, false);
        this.reason = reason;
        this.detail = detail;
        this.parameter = parameter;
        this.line = line;
        this.column = column;
    }

    /** Refuses a parameter's value. The complaint finishes the sentence that the name begins. */
    public static Refusal invalid(String parameter, String complaint) {
        return new Refusal(Reason.INVALID_PARAMETER, quote(parameter) + " " + complaint + ".").about(parameter);
    }

    /** A client's text as it should appear in a detail: in quotes, and short. */
    public static String quote(String text) {
        boolean fits = text.codePointCount(0, text.length()) <= MAX_QUOTED;
        return "'" + (fits ? text : text.substring(0, text.offsetByCodePoints(0, MAX_QUOTED)) + "…") + "'";
    }

    public Refusal about(String parameter) {
        return new Refusal(reason, detail, parameter, line, column);
    }

    /** With one more sentence of detail. */
    public Refusal noting(String sentence) {
        return new Refusal(reason, detail + " " + sentence, parameter, line, column);
    }

    /** Places the refusal in the request's body, unless it has a place already. Lines count from 1. */
    public Refusal atLine(long line) {
        return this.line != null || !reason.isAboutInput()
                ? this
                : new Refusal(reason, "Line " + line + ": " + detail, parameter, line, null);
    }

    /** Places the refusal in a parameter's text. Columns count code points from 1. */
    public Refusal atColumn(long column) {
        return new Refusal(reason, "Column " + column + ": " + detail, parameter, null, column);
    }

    public Refusal at(long line, long column) {
        return new Refusal(reason, "Line " + line + ", column " + column + ": " + detail, parameter, line, column);
    }

    /** For an import of a log, the one write that keeps what came before its failure. To be applied last. */
    public Refusal afterRecording(long lines) {
        Refusal partial = noting("Lines recorded before this, not counting blank ones: " + lines + ".");
        partial.recorded = lines;
        return partial;
    }

    public @Nullable Long recorded() {
        return recorded;
    }

    public Reason reason() {
        return reason;
    }

    public String detail() {
        return detail;
    }

    public @Nullable String parameter() {
        return parameter;
    }

    public @Nullable Long line() {
        return line;
    }

    public @Nullable Long column() {
        return column;
    }
}
