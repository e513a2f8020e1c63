package dev.strand.model;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.io.IOException;
import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;

/**
 * BERT's tokenizer, read from a {@code tokenizer.json}. The usual library for this unpacks a native one into the home
 * directory, and reports its use unless it is told not to.
 */
final class WordPieces {

    private static final int MAX_WORD = 100;
    private static final String IDEOGRAPHS =
            "\\x{3400}-\\x{4DBF}\\x{4E00}-\\x{9FFF}\\x{F900}-\\x{FAFF}\\x{20000}-\\x{2FA1F}";
    private static final String ALONE = "\\p{Punct}\\p{IsP}" + IDEOGRAPHS;
    private static final Pattern WORD = Pattern.compile("[" + ALONE + "]|[^\\s\\p{Z}" + ALONE + "]++");
    private static final Pattern UNSEEN = Pattern.compile("[\\p{C}\\uFFFD&&[^\\t\\n\\r]]");
    private static final Pattern ACCENTS = Pattern.compile("\\p{Mn}");

    private final Object2IntMap<String> numbers = new Object2IntOpenHashMap<>();
    private final boolean lowersCase;
    private final boolean stripsAccents;

    WordPieces(JsonNode tokenizer) throws IOException {
        if (!tokenizer.at("/model/type").asString("").equals("WordPiece")) {
            throw new IOException("its tokenizer is not of the type WordPiece");
        }
        numbers.defaultReturnValue(-1);
        tokenizer.at("/model/vocab").forEachEntry((piece, number) -> numbers.put(piece, number.intValue()));
        lowersCase = tokenizer.at("/normalizer/lowercase").booleanValue(false);
        stripsAccents = tokenizer.at("/normalizer/strip_accents").booleanValue(lowersCase);
    }

    /** With the marks at both ends, and cut off at that many. */
    long[] encode(String text, int most) {
        LongArrayList pieces = LongArrayList.of(numbers.getInt("[CLS]"));
        for (Matcher word = wordsOf(text); pieces.size() < most && word.find(); ) {
            int before = pieces.size();
            if (word.end() - word.start() > MAX_WORD || !split(word.group(), pieces)) {
                pieces.size(before);
                pieces.add(numbers.getInt("[UNK]"));
            }
        }
        pieces.size(Math.min(pieces.size(), most - 1));
        pieces.add(numbers.getInt("[SEP]"));
        return pieces.toLongArray();
    }

    /** Whether some word is one piece, or has two letters for each. Random letters and codes have fewer. */
    boolean knowsAWordOf(String text) {
        return wordsOf(text).results().map(MatchResult::group).anyMatch(word -> {
            LongArrayList pieces = new LongArrayList();
            long letters = word.codePoints().filter(Character::isLetter).count();
            return letters > 0
                    && word.length() <= MAX_WORD
                    && split(word, pieces)
                    && (pieces.size() == 1 || letters >= 2L * pieces.size());
        });
    }

    private Matcher wordsOf(String text) {
        String plain = UNSEEN.matcher(text).replaceAll("");
        plain = stripsAccents
                ? ACCENTS.matcher(Normalizer.normalize(plain, Normalizer.Form.NFD))
                        .replaceAll("")
                : plain;
        return WORD.matcher(lowersCase ? plain.toLowerCase(Locale.ROOT) : plain);
    }

    /** The longest known piece each time. False if some rest starts with none. */
    private boolean split(String word, LongArrayList into) {
        for (int start = 0, end; start < word.length(); start = end) {
            int number = -1;
            for (end = word.length() + 1; number < 0 && end > start + 1; ) {
                number = numbers.getInt((start == 0 ? "" : "##") + word.substring(start, --end));
            }
            if (number < 0) {
                return false;
            }
            into.add(number);
        }
        return true;
    }
}
