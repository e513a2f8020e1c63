package dev.strand.bench;

import static java.util.stream.Collectors.joining;

import dev.strand.analysis.Word;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Generates log lines. Thousands share a format, and so score alike for its words. */
final class Logs {

    private static final int LINES = 250_000;
    private static final int FORMATS = 120;
    private static final int LINES_A_DAY = 10_000;

    private record Format(String source, List<Supplier<String>> parts) {}

    private final Random random = new Random(1);
    private final List<String> words;

    /** Takes where the formats get their words. */
    Logs(Corpus prose) {
        this.words = new Sampler(prose)
                .words(1_000).stream()
                        .map(text -> Word.split(text).getFirst().text())
                        .toList();
    }

    Corpus generate() {
        List<Format> formats = Stream.generate(this::format).limit(FORMATS).toList();
        return new Corpus(IntStream.range(0, LINES)
                .mapToObj(number -> {
                    // By Zipf's law.
                    Format format = formats.get((int) Math.pow(FORMATS + 1, random.nextDouble()) - 1);
                    String message = format.parts.stream().map(Supplier::get).collect(joining(" "));
                    return new Corpus.Entry(String.valueOf(number), format.source, time(number) + " " + message);
                })
                .toList());
    }

    private Format format() {
        return new Format(
                pick(List.of("INFO", "INFO", "INFO", "WARN", "ERROR")) + " " + pick(words.subList(0, 25)),
                Stream.generate(this::part).limit(random.nextInt(4, 18)).toList());
    }

    /** A quarter of them differ from line to line. */
    private Supplier<String> part() {
        String fixed = pick(words);
        return switch (random.nextInt(20)) {
            case 0 -> () -> String.valueOf(random.nextInt(100_000));
            case 1 -> () -> "10.%d.%d.%d".formatted(random.nextInt(4), random.nextInt(256), random.nextInt(256));
            case 2 -> () -> "blk_" + random.nextLong(1L << 40);
            case 3 -> () -> "/var/data/" + fixed + "/" + random.nextInt(100);
            case 4 -> () -> pick(words);
            default -> () -> fixed;
        };
    }

    private String time(int line) {
        return "2026-03-%02d %02d:%02d:%02d"
                .formatted(
                        1 + line / LINES_A_DAY,
                        line % LINES_A_DAY * 24 / LINES_A_DAY,
                        random.nextInt(60),
                        random.nextInt(60));
    }

    private String pick(List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
