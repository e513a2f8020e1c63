package dev.strand.ingest.types;

import dev.strand.document.FieldValue;
import dev.strand.index.column.FieldType;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** All that one field's values have shown. */
final class Evidence {

    /** The share of values that must fit a type. The rest stay text. */
    private static final double MOST = 0.6;

    /** After this many values that are neither, a field is no longer tried for numbers and dates. */
    private static final int PATIENCE = 50;

    private static final int SAMPLE = 200;
    private static final int SHORT = 64;

    private static final Pattern PLACEHOLDER =
            Pattern.compile("[-–—.?*]+|#?n\\.?/?a\\.?|nan|null|none|nil|tb[acd]|unknown", Pattern.CASE_INSENSITIVE);
    private static final Pattern MARKUP =
            Pattern.compile("</[a-z][a-z0-9]*>|<(br|p|li|img)[ />]", Pattern.CASE_INSENSITIVE);
    private static final Pattern LIST_SEPARATOR = Pattern.compile(" ?[,;|] ?");
    private static final Pattern ITEM = Pattern.compile("\\S*\\p{L}\\S*( \\S+){0,2}");

    final NumberEvidence numbers = new NumberEvidence();
    final DateEvidence dates = new DateEvidence();

    /** For each item of what may be lists, the first text that had it. */
    private final Map<String, String> items = new HashMap<>();

    private long filled;
    private long placeholders;
    private int withMarkup;
    private int lists;
    private boolean sharesItems;

    void add(FieldValue value) {
        String text = value.text().strip();
        if (value.type() != FieldValue.Type.STRING || text.isEmpty() || (isSettled() && filled >= SAMPLE)) {
            return;
        }
        if (text.length() <= SHORT && PLACEHOLDER.matcher(text).matches()) {
            placeholders++;
            return;
        }
        boolean mayFit = !isSettled() && text.length() <= SHORT && text.chars().anyMatch(Character::isDigit);
        if (mayFit && !numbers.add(value.text())) {
            dates.add(value.text());
        }
        if (filled++ < SAMPLE) {
            withMarkup += text.indexOf('<') >= 0 && MARKUP.matcher(text).find() ? 1 : 0;
            addAsList(text);
        }
    }

    /** Whether more values can make no type of it. */
    boolean isSettled() {
        return filled - fitting() >= PATIENCE && fitting() < MOST * filled;
    }

    /** Whether it has had text, and all so far could be of a type. */
    boolean isCandidate() {
        return isNumbers() || isDates();
    }

    boolean isNumbers() {
        return filled > 0 && numbers.fitting() >= MOST * filled;
    }

    boolean isDates() {
        return filled > 0 && dates.fitting() >= MOST * filled;
    }

    boolean hasOtherText() {
        return placeholders > 0 || filled > fitting();
    }

    /** A type that changes what is found too much to be set unasked. */
    @Nullable
    FieldType suggestion() {
        long sampled = Math.min(filled, SAMPLE);
        if (withMarkup > 0 && 10L * withMarkup >= sampled) {
            return FieldType.HTML;
        }
        return !isCandidate() && sharesItems && 10L * lists >= sampled ? FieldType.LIST : null;
    }

    private long fitting() {
        return Math.max(numbers.fitting(), dates.fitting());
    }

    private void addAsList(String text) {
        String[] parts = text.length() <= 4 * SHORT ? LIST_SEPARATOR.split(text) : new String[0];
        for (String part : parts) {
            if (!ITEM.matcher(part).matches()) {
                return;
            }
        }
        lists += parts.length > 1 ? 1 : 0;
        for (String part : parts) {
            sharesItems |= !items.computeIfAbsent(part, unused -> text).equals(text);
        }
    }
}
