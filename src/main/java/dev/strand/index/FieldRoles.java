package dev.strand.index;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/** What a field is for, as far as its name tells. */
final class FieldRoles {

    private static final Pattern BETWEEN_WORDS = Pattern.compile("[^\\p{L}]+|(?<=\\p{Ll})(?=\\p{Lu})");

    private static final Set<String> HEADINGS = Set.of("title", "name", "headline");

    /** Their name is not the document's. */
    private static final Set<String> OTHERS = Set.of(
            "author",
            "brand",
            "category",
            "city",
            "country",
            "file",
            "host",
            "option",
            "publisher",
            "screen",
            "user",
            "vendor");

    private static final Set<String> LINKS = Set.of("url", "urls", "uri", "link", "href", "src", "image", "thumbnail");

    private static final float HEADING_WEIGHT = 3;
    private static final float LINK_WEIGHT = 0.25f;

    /** Bounds the memo of weights, as clients choose the names. */
    private static final int MAX_REMEMBERED = 2_000;

    private static final Map<String, Float> USUAL_WEIGHTS = new ConcurrentHashMap<>();

    private FieldRoles() {}

    /** It is asked for with every value that is indexed. */
    static float usualWeight(String field) {
        Float known = USUAL_WEIGHTS.get(field);
        if (known == null) {
            known = isHeading(field) ? HEADING_WEIGHT : isLink(field) ? LINK_WEIGHT : 1;
            if (USUAL_WEIGHTS.size() >= MAX_REMEMBERED) {
                USUAL_WEIGHTS.clear();
            }
            USUAL_WEIGHTS.put(field, known);
        }
        return known;
    }

    /** {@code Title}, {@code recipe_name} and GeoJSON's {@code properties.name} are. {@code author.name} is not. */
    static boolean isHeading(String field) {
        String own = field.startsWith("properties.") ? field.substring("properties.".length()) : field;
        List<String> words = words(own);
        return own.indexOf('.') < 0
                && HEADINGS.contains(words.get(words.size() - 1))
                && (words.size() == 1 || !OTHERS.contains(words.get(words.size() - 2)));
    }

    static boolean isLink(String field) {
        List<String> words = words(field);
        return LINKS.contains(words.get(words.size() - 1));
    }

    private static List<String> words(String field) {
        List<String> words = BETWEEN_WORDS
                .splitAsStream(field)
                .map(word -> word.toLowerCase(Locale.ROOT))
                .toList();
        return words.isEmpty() ? List.of("") : words;
    }
}
