package dev.strand.bench;

import dev.strand.analysis.OffsetUnit;
import dev.strand.document.Document;
import dev.strand.index.IndexSettings;
import dev.strand.query.Results;
import dev.strand.query.pattern.Regex;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Gatherers;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.springframework.util.FileSystemUtils;
import tools.jackson.databind.json.JsonMapper;

/**
 * Regular expressions over 400 MB of C, a document for each file, beside ripgrep on all cores and Code Search. All
 * three must find the same files, and Strand as many matches as ripgrep.
 */
final class PatternsSuite {

    private static final long BYTES = 400_000_000;
    private static final long MAX_FILE_BYTES = 1_000_000;
    private static final int RUNS = 5;
    private static final Path FOLDER = Path.of("target", "bench-sources").toAbsolutePath();
    private static final Path TRIGRAMS = Path.of("target", "bench-csearch").toAbsolutePath();

    /** None can span lines, as the peers read a line at a time. The last three have no literal worth the name. */
    private static final List<String> PATTERNS = """
            kmalloc\\(.*GFP_ATOMIC
            EXPORT_SYMBOL(_GPL)?\\(usb_\\w+\\)
            spin_lock_irq(save)?\\(&\\w+->lock
            ^#include <linux/(slab|mm)\\.h>
            TODO|FIXME|XXX
            \\bgoto out_free\\w*;
            return -E(NOMEM|BUSY);
            MODULE_AUTHOR\\(".*@redhat\\.com
            static int \\w+_probe\\(
            \\w+_suspend_late\\b
            copy_(to|from)_user\\(
            pr_(err|warn)\\(".*timeout
            0xdeadbeef
            CONFIG_[A-Z]+_DEBUG\\b
            struct \\w+_operations \\w+ = \\{
            Copyright \\(C\\) 199\\d
            msleep\\(\\d{4,}\\)
            colou?r_?space
            https?://[a-z.]+\\.org/
            BUG_ON\\(!\\w+\\)
            for_each_\\w+_cpu\\(
            \\bstr(n?cpy|cat)\\(
            if \\(unlikely\\(err(or)?\\)\\)
            Linus Torvalds
            [a-z0-9._]+@gmail\\.com
            mutex_unlock\\(&[a-z]+_mutex\\);$
            sizeof\\(struct [a-z_]*hdr\\)
            \\b\\d{1,3}\\.\\d{1,3}\\.\\d{1,3}\\.\\d{1,3}\\b
            \\d{4}-\\d{2}-\\d{2}
            [A-Za-z]{30,}
            """.lines().toList();

    private record Run(double millis, List<String> lines) {}

    private final Report report;
    private final StrandEngine strand = new StrandEngine(IndexSettings.DEFAULT);

    PatternsSuite(Report report) {
        this.report = report;
    }

    void run() throws IOException {
        load(Path.of(System.getProperty("bench.sources", "")));
        Path empty = Files.createTempFile(Path.of("target"), "empty", "");
        double ripgrepStart = time("rg", "x", empty.toString()).millis;
        double csearchStart = time("csearch", "zqxjzqxj").millis;
        for (boolean exact : List.of(false, true)) {
            for (int round = 0; round < 10; round++) {
                PATTERNS.subList(0, PATTERNS.size() - 3).forEach(pattern -> search(pattern, exact));
            }
            List<double[]> times = new ArrayList<>();
            for (String pattern : PATTERNS) {
                String flagged = exact ? pattern : "(?i)" + pattern;
                Run ripgrep = time("rg", "--no-unicode", "-uuu", "--count-matches", "-e", flagged, FOLDER.toString());
                Run csearch = time("csearch", "-l", flagged);
                Results ours = search(pattern, exact);
                check(pattern, ours, ripgrep.lines, csearch.lines);
                double[] millis = {
                    millis(() -> search(pattern, exact)), ripgrep.millis - ripgrepStart, csearch.millis - csearchStart
                };
                report.note(
                        "  %-48s %8d matches %8.2f ms, ripgrep %7.1f, csearch %7.1f",
                        flagged, ours.occurrences(), millis[0], millis[1], millis[2]);
                times.add(millis);
            }
            summarise(exact ? "ripgrepExact" : "ripgrep", times, 1);
            summarise(exact ? "csearchExact" : "csearch", times, 2);
        }
    }

    private void summarise(String key, List<double[]> times, int peer) {
        double[] ratios =
                times.stream().mapToDouble(each -> each[peer] / each[0]).toArray();
        int worst = IntStream.range(0, ratios.length)
                .boxed()
                .min(Comparator.comparingDouble(i -> ratios[i]))
                .orElseThrow();
        report.ratio(
                key,
                median(ratios),
                "Strand's median is %.2f ms. The worst is %.2f, for %s",
                median(times.stream().mapToDouble(each -> each[0]).toArray()),
                ratios[worst],
                PATTERNS.get(worst));
    }

    /** As the API does it: with the matches of ten hits. */
    private Results search(String pattern, boolean exact) {
        Results results = strand.search().regex(Regex.of(pattern, exact));
        results.hits().forEach(hit -> results.highlight(hit, OffsetUnit.UTF16, false));
        return results;
    }

    private static void check(String pattern, Results ours, List<String> ripgrep, List<String> csearch) {
        long matches = ripgrep.stream()
                .mapToLong(line -> Long.parseLong(line.substring(line.lastIndexOf(':') + 1)))
                .sum();
        if (ours.total() != ripgrep.size() || ours.total() != csearch.size() || ours.occurrences() != matches) {
            throw new IllegalStateException("%s: Strand has %d in %d files, ripgrep %d in %d, and csearch %d files"
                    .formatted(pattern, ours.occurrences(), ours.total(), matches, ripgrep.size(), csearch.size()));
        }
    }

    /** Code Search leaves out files that do not look like text to it, so all three get those that it takes. */
    private void load(Path sources) throws IOException {
        List<Path> files;
        try (Stream<Path> all = Files.walk(sources)) {
            files = all.filter(file -> file.toString().endsWith(".c") && Files.isRegularFile(file))
                    .sorted()
                    .collect(Collectors.toList());
        }
        Collections.shuffle(files, new Random(1));
        FileSystemUtils.deleteRecursively(FOLDER);
        Files.createDirectories(FOLDER);
        long bytes = 0;
        for (int i = 0; i < files.size() && bytes < BYTES; i++) {
            bytes += Files.size(files.get(i)) > MAX_FILE_BYTES
                    ? 0
                    : Files.size(Files.copy(files.get(i), FOLDER.resolve(i + ".c")));
        }
        if (bytes < BYTES / 10) {
            throw new IOException("Name a folder with enough C in -Dbench.sources, such as Linux's");
        }
        execute("cindex", "-reset", FOLDER.toString());
        Set<String> taken = Set.copyOf(execute("csearch", "-l", "."));
        List<Document> documents = new ArrayList<>();
        try (Stream<Path> copies = Files.list(FOLDER)) {
            for (Path file : copies.sorted().toList()) {
                if (taken.contains(file.toString())) {
                    documents.add(Document.of(
                            file.getFileName().toString(),
                            JsonMapper.shared().writeValueAsString(Map.of("content", Files.readString(file)))));
                } else {
                    Files.delete(file);
                }
            }
        }
        documents.stream().gather(Gatherers.windowFixed(1_000)).forEach(strand::add);
        strand.optimize();
        report.note(
                "%d files of %d MB, in %d segments",
                documents.size(),
                bytes / 1_000_000,
                strand.snapshot().segments().size());
    }

    private static Run time(String... command) throws IOException {
        List<String> lines = execute(command);
        return new Run(millis(() -> execute(command)), lines);
    }

    /** The median of a few runs, or of fewer once they have taken a second. */
    private static double millis(Callable<?> work) throws IOException {
        DoubleArrayList runs = new DoubleArrayList();
        while (runs.size() < RUNS && runs.doubleStream().sum() < 1_000) {
            long started = System.nanoTime();
            try {
                work.call();
            } catch (Exception failure) {
                throw new IOException(failure);
            }
            runs.add(Server.secondsSince(started) * 1_000);
        }
        return median(runs.toDoubleArray());
    }

    private static List<String> execute(String... command) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD);
        builder.environment().put("CSEARCHINDEX", TRIGRAMS.toString());
        Process process = builder.start();
        List<String> lines = process.inputReader().lines().toList();
        process.onExit().join();
        return lines;
    }

    private static double median(double[] values) {
        return Arrays.stream(values).sorted().toArray()[values.length / 2];
    }
}
