package dev.strand.access;

import dev.strand.Internal;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import org.jspecify.annotations.Nullable;

/** Reads the times that clients send. */
@Internal
public final class Instants {

    private Instants() {}

    /** RFC 3339, or a day, or a day and a time in UTC. Null for anything else. */
    public static @Nullable Instant read(String text) {
        String full = text.replace(' ', 'T') + (text.contains(":") ? "" : "T00:00:00");
        try {
            return OffsetDateTime.parse(full.matches(".*T[0-9:.]*") ? full + "Z" : full)
                    .toInstant();
        } catch (DateTimeParseException malformed) {
            return null;
        }
    }
}
