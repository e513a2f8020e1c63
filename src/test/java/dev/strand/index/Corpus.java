package dev.strand.index;

import dev.strand.document.Document;
import dev.strand.testing.Dice;
import dev.strand.testing.Json;
import java.util.List;
import java.util.stream.IntStream;

/** Random documents over a small vocabulary in which a few words are everywhere and most are rare. */
public final class Corpus {

    public static final List<String> FIELDS = List.of("title", "content", "tags");

    private static final List<String> WORDS =
            IntStream.range(0, 150).mapToObj(n -> "w" + Integer.toString(n, 5)).toList();

    private final Dice dice;

    public Corpus(Dice dice) {
        this.dice = dice;
    }

    public String word() {
        return dice.pickSkewed(WORDS);
    }

    public String words(int min, int max) {
        return String.join(" ", dice.list(min, max, this::word));
    }

    public Document document(String id) {
        // The rare long text has counts that do not fit a packed posting.
        String content = dice.nextInt(300) == 0 ? "w0 ".repeat(130) : words(0, dice.pick(List.of(3, 20)));
        return Json.document(id, "title", words(0, 3), "content", content, "tags", dice.list(0, 2, () -> words(1, 2)));
    }
}
