package dev.strand.bench;

import java.nio.file.Path;

/** Runs the suite that is named, and writes its ratios to a file. */
final class Benchmarks {

    private Benchmarks() {}

    public static void main(String[] args) throws Exception {
        String suite = args[0];
        Report report = new Report();
        switch (suite) {
            case "search" -> new SearchSuite(Corpus.load(), report).run();
            case "logs" -> new SearchSuite(new Logs(Corpus.load()).generate(), report).run();
            case "features" -> new FeatureSuite(Corpus.load(), report).run();
            case "growth" -> SearchSuite.withGrowth(Corpus.load(), report);
            case "server" -> new ServerSuite(Corpus.load(), report).run();
            case "http" -> new HttpSuite(Corpus.load(), report).run();
            case "options" -> new ContestSuite(OptionMatrix.on(Corpus.load()), report).run();
            case "keystrokes" -> new ContestSuite(Keystrokes.load(), report).run();
            case "clients" -> new ClientsSuite(Corpus.load(), report).run();
            case "meaning" -> new MeaningSuite(Corpus.load(), report).run();
            case "patterns" -> new PatternsSuite(report).run();
            case "cluster" -> new ClusterSuite(Corpus.load(), report).run();
            default -> throw new IllegalArgumentException("There is no suite " + suite);
        }
        report.write(Path.of("target", suite.equals("search") ? "bench.json" : "bench-" + suite + ".json"));
    }
}
