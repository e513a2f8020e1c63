package dev.strand.bench;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.codecs.KnnVectorsFormat;
import org.apache.lucene.codecs.lucene104.Lucene104Codec;
import org.apache.lucene.codecs.lucene104.Lucene104HnswScalarQuantizedVectorsFormat;
import org.apache.lucene.codecs.lucene99.Lucene99HnswVectorsFormat;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.KnnFloatVectorField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.VectorSimilarityFunction;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.KnnFloatVectorQuery;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.util.IOUtils;

/** Lucene's HNSW with its usual parameters, in one mapped segment. */
final class LuceneGraph implements MeaningSuite.Peer, Closeable {

    private final Path folder = Files.createTempDirectory(Path.of("target"), "lucene");
    private final Directory directory = new MMapDirectory(folder);
    private final IndexSearcher searcher;

    LuceneGraph(float[][] vectors, boolean isQuantised) throws IOException {
        KnnVectorsFormat format =
                isQuantised ? new Lucene104HnswScalarQuantizedVectorsFormat() : new Lucene99HnswVectorsFormat();
        IndexWriterConfig config = new IndexWriterConfig()
                .setRAMBufferSizeMB(1_024)
                .setCodec(new Lucene104Codec() {
                    @Override
                    public KnnVectorsFormat getKnnVectorsFormatForField(String field) {
                        return format;
                    }
                });
        try (IndexWriter writer = new IndexWriter(directory, config)) {
            for (int doc = 0; doc < vectors.length; doc++) {
                writer.addDocument(List.of(
                        new KnnFloatVectorField("v", vectors[doc], VectorSimilarityFunction.DOT_PRODUCT),
                        new StringField("rare", String.valueOf(MeaningSuite.isRare(doc)), Field.Store.NO)));
            }
            writer.forceMerge(1);
        }
        searcher = new IndexSearcher(DirectoryReader.open(directory));
        searcher.setQueryCache(null);
    }

    @Override
    public List<String> nearest(float[] query, boolean isFiltered, int effort) throws IOException {
        TermQuery filter = isFiltered ? new TermQuery(new Term("rare", "true")) : null;
        return Arrays.stream(
                        searcher.search(new KnnFloatVectorQuery("v", query, effort, filter), LuceneIndex.TOP).scoreDocs)
                .map(hit -> String.valueOf(hit.doc))
                .toList();
    }

    @Override
    public void close() throws IOException {
        IOUtils.close(searcher.getIndexReader(), directory);
        IOUtils.rm(folder);
    }
}
