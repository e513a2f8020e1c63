package dev.strand.bench;

import dev.strand.document.Document;
import dev.strand.index.IndexSettings;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.List;

/** Strand with a corpus in it and its background work done, and what that cost. */
record Loaded(Corpus corpus, StrandEngine engine, double seconds, long heapBytes) {

    static final List<String> COSTS =
            List.of("loadSeconds", "heapMegabytes", "rareSubstringMicros", "completionMicros");

    private static final int RARE = 10;

    static Loaded of(Corpus corpus, IndexSettings settings, Report report) {
        List<Document> documents = corpus.documents();
        long before = retainedHeap();
        long started = System.nanoTime();
        StrandEngine engine = new StrandEngine(settings);
        engine.add(documents);
        engine.optimize();
        double seconds = (System.nanoTime() - started) / 1e9;
        long heap = retainedHeap() - before;
        report.note(
                "substringIndex=%b: %d documents in %d segments, %.1f s;"
                        + " heap %d MB, %.2f times the NDJSON; memoryBytes %.2f of that",
                settings.substringIndex(),
                documents.size(),
                engine.snapshot().segments().size(),
                seconds,
                heap / 1_000_000,
                (double) heap / corpus.ndjsonBytes(),
                (double) engine.snapshot().memoryBytes() / heap);
        return new Loaded(corpus, engine, seconds, heap);
    }

    /** In the order of {@link #COSTS}. A rare substring is in ten documents at most. */
    double[] costs() throws IOException {
        Sampler sampler = new Sampler(corpus);
        List<String> rare = sampler.substrings(10_000, 4, 16).stream()
                .filter(text -> engine.substring(text).total() <= RARE)
                .toList();
        return new double[] {
            seconds,
            heapBytes / 1e6,
            Race.alone(rare, engine::substring),
            Race.alone(sampler.prefixes(1_000, 1, 5), engine::suggest)
        };
    }

    static long retainedHeap() {
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }
}
