package dev.strand.bench;

import dev.strand.document.Document;
import dev.strand.index.IndexSettings;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.util.List;
import javax.management.JMException;
import javax.management.ObjectName;

/** Strand with a corpus in it and its background work done, and what that cost. */
record Loaded(Corpus corpus, StrandEngine engine, double seconds, long heapBytes) {

    static final List<String> COSTS =
            List.of("loadSeconds", "heapMegabytes", "rareSubstringMicros", "completionMicros");

    private static final int RARE = 10;

    static Loaded of(Corpus corpus, IndexSettings settings, Report report) {
        List<Document> documents = corpus.documents();
        // What analysis loads once for all indexes is no part of this one.
        new StrandEngine(settings).add(documents.subList(0, Math.min(documents.size(), 2_000)));
        long objectsBefore = liveObjects();
        long before = retainedHeap();
        long started = System.nanoTime();
        StrandEngine engine = new StrandEngine(settings);
        engine.add(documents);
        engine.optimize();
        double seconds = (System.nanoTime() - started) / 1e9;
        long heap = retainedHeap() - before;
        report.note(
                "substringIndex=%b: %d documents in %d segments, %.1f s;"
                        + " heap %d MB, %.2f times the NDJSON (its objects alone %.2f), and %.2f times mapped;"
                        + " memoryBytes %.2f of the heap",
                settings.substringIndex(),
                documents.size(),
                engine.snapshot().segments().size(),
                seconds,
                heap / 1_000_000,
                (double) heap / corpus.ndjsonBytes(),
                (double) (liveObjects() - objectsBefore) / corpus.ndjsonBytes(),
                (double) engine.snapshot().mappedBytes() / corpus.ndjsonBytes(),
                (double) engine.snapshot().memoryBytes() / heap);
        Reference.reachabilityFence(documents);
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

    /** Less than the heap in use, as the collector gives each large array whole regions. */
    private static long liveObjects() {
        try {
            String histogram = (String) ManagementFactory.getPlatformMBeanServer()
                    .invoke(
                            new ObjectName("com.sun.management:type=DiagnosticCommand"),
                            "gcClassHistogram",
                            new Object[] {null},
                            new String[] {String[].class.getName()});
            return Long.parseLong(List.of(histogram.strip().split(" ")).getLast());
        } catch (JMException failure) {
            throw new IllegalStateException(failure);
        }
    }
}
