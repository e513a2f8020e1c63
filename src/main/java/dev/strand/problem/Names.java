package dev.strand.problem;

import dev.strand.Internal;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** The names that clients give to things. They are safe in a URL and a log. */
public final class Names {
    private static final Pattern VALID = Pattern.compile("[a-z0-9][a-z0-9_-]{0,63}");

    /** Wider, for the names that Meilisearch's clients make up. */
    private static final Pattern VALID_INDEX = Pattern.compile("[A-Za-z0-9_-]{1,400}");

    private Names() {}

    @Internal
    public static void checkIndex(String name) {
        if (!VALID_INDEX.matcher(name).matches()) {
            throw Refusal.invalid(
                    "index", "must be 1 to 400 of A-Z, a-z, 0-9, '_' and '-', not " + Refusal.quote(name));
        }
    }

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
        checkIndex(name);
        return new Refusal(Reason.INDEX_NOT_FOUND, "There is no index " + Refusal.quote(name) + ".");
    }

    /** Takes the new name for each old one. A new name must be free, or be given up at the same time. */
    @Internal
    public static void checkRenaming(Map<String, String> names, Predicate<String> isTaken) {
        names.forEach((from, to) -> {
            checkIndex(to);
            if (!isTaken.test(from)) {
                throw noIndex(from);
            }
            if (isTaken.test(to) && !names.containsKey(to)) {
                throw taken(to);
            }
        });
    }

    @Internal
    public static Refusal taken(String index) {
        return new Refusal(Reason.INDEX_EXISTS, "There is already an index " + Refusal.quote(index) + ".");
    }

    public static Refusal noWordList(String name) {
        check(name, "name");
        return new Refusal(Reason.WORDLIST_NOT_FOUND, "There is no word list " + Refusal.quote(name) + ".");
    }

    public static Refusal noDocument(String id) {
        return new Refusal(Reason.DOCUMENT_NOT_FOUND, "There is no document with the id " + Refusal.quote(id) + ".");
    }
}
