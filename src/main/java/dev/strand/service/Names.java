package dev.strand.service;

import dev.strand.problem.Refusal;
import java.util.regex.Pattern;

/** The names that clients give to things. They are safe in a URL, a log and a file name. */
final class Names {

    private static final Pattern VALID = Pattern.compile("[a-z0-9][a-z0-9_-]{0,63}");

    private Names() {}

    static void check(String name, String parameter) {
        if (!VALID.matcher(name).matches()) {
            throw Refusal.invalid(
                    parameter,
                    "must be 1 to 64 of a-z, 0-9, '_' and '-', starting with a letter or digit, not "
                            + Refusal.quote(name));
        }
    }
}
