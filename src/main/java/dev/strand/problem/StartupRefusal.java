package dev.strand.problem;

/** Why Strand will not start, for the operator. */
public final class StartupRefusal extends RuntimeException {

    private final String remedy;

    public StartupRefusal(String cause, String remedy) {
        super(cause);
        this.remedy = remedy;
    }

    public String remedy() {
        return remedy;
    }
}
