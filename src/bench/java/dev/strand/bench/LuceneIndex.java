package dev.strand.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.index.LogByteSizeMergePolicy;
import org.apache.lucene.search.Collector;
import org.apache.lucene.search.CollectorManager;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.TopDocs;
import org.apache.lucene.search.TopScoreDocCollectorManager;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.util.IOUtils;

/** Lucene at its best: one mapped segment, no query cache, and ids from an array rather than from stored fields. */
final class LuceneIndex implements AutoCloseable {

    static final int TOP = 10;

    private final Path folder = Files.createTempDirectory(Path.of("target"), "lucene");
    private final Directory directory = new MMapDirectory(folder);
    private final String[] ids;
    private final IndexSearcher searcher;

    LuceneIndex(Corpus corpus, Function<Corpus.Entry, List<IndexableField>> fields) throws IOException {
        // This policy keeps the documents in order, so that their numbers index the ids.
        IndexWriterConfig config =
                new IndexWriterConfig().setRAMBufferSizeMB(256).setMergePolicy(new LogByteSizeMergePolicy());
        try (IndexWriter writer = new IndexWriter(directory, config)) {
            for (Corpus.Entry entry : corpus.entries()) {
                writer.addDocument(fields.apply(entry));
            }
            writer.forceMerge(1);
        }
        ids = corpus.entries().stream().map(Corpus.Entry::id).toArray(String[]::new);
        searcher = new IndexSearcher(DirectoryReader.open(directory));
        searcher.setQueryCache(null);
    }

    /** Scores every match, and so counts them. */
    Answer topInOnePass(Query query) throws IOException {
        TopDocs top = searcher.search(query, new TopScoreDocCollectorManager(TOP, Integer.MAX_VALUE));
        return new Answer(top.totalHits.value(), ids(top));
    }

    /** Prunes from the start, then counts without scoring. */
    Answer topThenCount(Query query) throws IOException {
        return new Answer(
                searcher.count(query), ids(searcher.search(query, new TopScoreDocCollectorManager(TOP, TOP))));
    }

    /** The first matches and the total, with no scoring. */
    Answer firstInOnePass(Query query) throws IOException {
        FirstDocs first = collect(query, new FirstDocs());
        return new Answer(first.total(), first.docs().mapToObj(doc -> ids[doc]).toList());
    }

    /** Stops at the first matches, and takes a single term's total from the dictionary. */
    Answer firstThenCount(Query query) throws IOException {
        return new Answer(
                searcher.count(query),
                ids(searcher.search(new ConstantScoreQuery(query), new TopScoreDocCollectorManager(TOP, TOP))));
    }

    <C extends Collector> C collect(Query query, C collector) throws IOException {
        return searcher.search(query, only(collector));
    }

    private List<String> ids(TopDocs top) {
        List<String> found = new ArrayList<>(TOP);
        for (ScoreDoc hit : top.scoreDocs) {
            found.add(ids[hit.doc]);
        }
        return found;
    }

    @Override
    public void close() throws IOException {
        IOUtils.close(searcher.getIndexReader(), directory);
        IOUtils.rm(folder);
    }

    private static <C extends Collector> CollectorManager<C, C> only(C collector) {
        return new CollectorManager<>() {
            @Override
            public C newCollector() {
                return collector;
            }

            @Override
            public C reduce(Collection<C> collectors) {
                return collector;
            }
        };
    }
}
