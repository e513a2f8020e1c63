package dev.strand.bench;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.GZIPInputStream;

/** The GNU Collaborative International Dictionary of English, as Debian's dict-gcide installs it. */
final class Gcide {

    private static final Path INDEX = Path.of("/usr/share/dictd/gcide.index");
    private static final Path TEXT = INDEX.resolveSibling("gcide.dict.dz");
    private static final String BASE_64 = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

    private Gcide() {}

    /** An entry for each article, under the first of its headwords. */
    static List<Corpus.Entry> entries() throws IOException {
        if (!Files.exists(INDEX)) {
            throw new IOException("Run 'apt-get install dict-gcide', or name an NDJSON file in -Dbench.corpus");
        }
        Map<Article, String> headwords =
                new TreeMap<>(Comparator.comparingInt(Article::offset).thenComparingInt(Article::length));
        new String(Files.readAllBytes(INDEX), StandardCharsets.UTF_8)
                .lines()
                .filter(line -> !line.matches("00-?database.*"))
                .map(line -> line.split("\t"))
                .forEach(cells -> headwords.putIfAbsent(new Article(decode(cells[1]), decode(cells[2])), cells[0]));
        List<Corpus.Entry> entries = new ArrayList<>();
        try (InputStream input = new GZIPInputStream(Files.newInputStream(TEXT))) {
            byte[] text = input.readAllBytes();
            headwords.forEach((article, headword) -> {
                String content = new String(text, article.offset, article.length, StandardCharsets.UTF_8);
                entries.add(new Corpus.Entry(
                        String.valueOf(entries.size() + 1),
                        headword,
                        content.strip().replaceAll("\\s+", " ")));
            });
        }
        return entries;
    }

    private static int decode(String digits) {
        return digits.chars().reduce(0, (value, digit) -> value * BASE_64.length() + BASE_64.indexOf(digit));
    }

    private record Article(int offset, int length) {}
}
