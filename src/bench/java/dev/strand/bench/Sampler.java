package dev.strand.bench;

import dev.strand.analysis.Folding;
import dev.strand.analysis.Word;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Draws queries from a corpus: a random document, then a random place in its content. */
final class Sampler {

    private final List<Corpus.Entry> entries;
    private final Random random = new Random(Long.getLong("bench.seed", 1));

    Sampler(Corpus corpus) {
        this.entries = corpus.entries();
    }

    /** Two or three neighbouring words. */
    List<String> words(int count) {
        return sample(count, content -> {
            List<String> words = Word.split(content).stream().map(Word::text).toList();
            int length = random.nextInt(2, 4);
            int start = random.nextInt(Math.max(1, words.size() - length + 1));
            return words.size() < length ? "" : String.join(" ", words.subList(start, start + length));
        });
    }

    /** Pieces of text of that many characters, both as written and folded. */
    List<String> substrings(int count, int min, int max) {
        return sample(count, content -> {
            int[] text = content.codePoints().toArray();
            int length = random.nextInt(min, max + 1);
            String piece =
                    text.length < length ? "" : new String(text, random.nextInt(text.length - length + 1), length);
            return Folding.fold(piece).codePoints().length == length ? piece : "";
        });
    }

    /** The first characters of words. */
    List<String> prefixes(int count, int min, int max) {
        return sample(count, content -> {
            List<Word> words = Word.split(content);
            int[] word = words.isEmpty()
                    ? new int[0]
                    : words.get(random.nextInt(words.size()))
                            .text()
                            .codePoints()
                            .toArray();
            return new String(word, 0, Math.min(word.length, random.nextInt(min, max + 1)));
        });
    }

    /** The draw gives an empty string for a document that is too short. */
    List<String> sample(int count, UnaryOperator<String> draw) {
        return Stream.generate(() ->
                        draw.apply(entries.get(random.nextInt(entries.size())).content()))
                .filter(query -> !query.isEmpty())
                .limit(count)
                .toList();
    }
}
