package dev.strand.ingest.types;

import dev.strand.document.FieldValue;
import dev.strand.index.IndexSettings;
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

    private static final Pattern NAMES_A_DATE =
            Pattern.compile("(?i:.*\\b(date|datum|fecha|day|added|created|updated|modified|published|"
                    + "released|ordered|shipped)\\b.*)|.*(Date| at| on)");

    /** A spreadsheet's days from 1954 to 2064, as they show once a cell has lost its format. */
    private static final Pattern SERIAL = Pattern.compile("[2-5][0-9]{4}(\\.[0-9]+)?");

    final NumberEvidence numbers = new NumberEvidence();
    final DateEvidence dates = new DateEvidence();

    /** For each item of what may be lists, the first text that had it. */
    private final Map<String, String> items = new HashMap<>();

    private long filled;
    private long placeholders;
    private int withMarkup;
    private int lists;
    private boolean sharesItems;
    private long serials;
    private boolean mayBeSerials;

    /** A title's commas part no items. */
    private final boolean isHeading;

    Evidence(String field) {
        this.isHeading = IndexSettings.DEFAULT.isHeading(field);
        this.mayBeSerials = NAMES_A_DATE.matcher(field.replace('_', ' ')).matches();
    }

    void add(FieldValue value) {
        String text = value.text().strip();
        if (mayBeSerials && !text.isEmpty()) {
            mayBeSerials = SERIAL.matcher(text).matches();
            serials++;
        }
        if (value.type() == FieldValue.Type.STRING && !text.isEmpty()) {
            addText(text, value.text());
        }
    }

    /** Only its name tells such a field from one of numbers, so every value must fit. */
    boolean isSerials() {
        return mayBeSerials && serials > 0;
    }

    private void addText(String text, String asWritten) {
        if (isSettled() && filled >= SAMPLE) {
            return;
        }
        if (text.length() <= SHORT && PLACEHOLDER.matcher(text).matches()) {
            placeholders++;
            return;
        }
        boolean mayFit = !isSettled() && text.length() <= SHORT && text.chars().anyMatch(Character::isDigit);
        if (mayFit && !numbers.add(asWritten)) {
            dates.add(asWritten);
        }
        if (filled++ < SAMPLE) {
            withMarkup += text.indexOf('<') >= 0 && MARKUP.matcher(text).find() ? 1 : 0;
            addAsList(text);
        }
    }

    /** Whether more values can make no type of it. */
    private boolean isSettled() {
        return filled - fitting() >= PATIENCE && fitting() < MOST * filled;
    }

    /** Whether it has had text, and all so far could be of a type. */
    boolean isCandidate() {
        return isNumbers() || isDates() || isSerials();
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
        return !isCandidate() && !isHeading && sharesItems && 10L * lists >= sampled ? FieldType.LIST : null;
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
