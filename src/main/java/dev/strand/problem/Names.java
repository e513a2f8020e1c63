package dev.strand.problem;

import java.util.regex.Pattern;

/** The names that clients give to things. They are safe in a URL, a log and a file name. */
public final class Names {
    private static final Pattern VALID = Pattern.compile("[a-z0-9][a-z0-9_-]{0,63}");

    private Names() {}

    public static void check(String name, String parameter) {
        if (!VALID.matcher(name).matches()) {
            throw Refusal.invalid(
                    parameter,
                    "must be 1 to 64 of a-z, 0-9, '_' and '-', starting with a letter or digit, not "
                            + Refusal.quote(name));
        }
    }

    /** A name that no index could have is refused as such. */
    public static Refusal noIndex(String name) {
        check(name, "index");
        return new Refusal(Reason.INDEX_NOT_FOUND, "There is no index " + Refusal.quote(name) + ".");
    }

    public static Refusal noWordList(String name) {
        check(name, "name");
        return new Refusal(Reason.WORDLIST_NOT_FOUND, "There is no word list " + Refusal.quote(name) + ".");
    }

    public static Refusal noDocument(String id) {
        return new Refusal(Reason.DOCUMENT_NOT_FOUND, "There is no document with the id " + Refusal.quote(id) + ".");
    }
}
