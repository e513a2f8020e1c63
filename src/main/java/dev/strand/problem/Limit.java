package dev.strand.problem;

/** A configured maximum that knows how to name itself in a refusal. */
public final class Limit {

    private final long max;
    private final String description;
    private final Reason reason;

    /** Takes its name under {@code strand.limits}, and what it counts, in the plural. */
    public Limit(String setting, long max, String unit, Reason reason) {
        this(max, max + " " + unit + " (strand.limits." + setting + ")", reason);
    }

    private Limit(long max, String description, Reason reason) {
        this.max = max;
        this.description = description;
        this.reason = reason;
    }

    public long max() {
        return max;
    }

    /** The same limit for an encoded form, which is surely past it when that many times larger. */
    public Limit withAllowance(int factor) {
        return new Limit(max * factor, description, reason);
    }

    /** Refuses an amount past the limit. The subject starts the sentence: "The document". */
    public void check(long amount, String subject) {
        if (amount > max) {
            throw exceededBy(subject);
        }
    }

    public void checkParameter(long amount, String parameter) {
        if (amount > max) {
            throw exceededBy(Refusal.quote(parameter)).about(parameter);
        }
    }

    public Refusal exceededBy(String subject) {
        return new Refusal(reason, subject + " is over the limit of " + description + ".");
    }
}
