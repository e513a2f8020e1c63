package dev.strand.index;

import java.util.List;
import java.util.Locale;
import java.util.Set;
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

    private FieldRoles() {}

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
