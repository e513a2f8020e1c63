package dev.strand.bench;

import io.github.jbellis.jvector.graph.GraphIndexBuilder;
import io.github.jbellis.jvector.graph.GraphSearcher;
import io.github.jbellis.jvector.graph.ListRandomAccessVectorValues;
import io.github.jbellis.jvector.graph.similarity.DefaultSearchScoreProvider;
import io.github.jbellis.jvector.util.Bits;
import io.github.jbellis.jvector.vector.VectorSimilarityFunction;
import io.github.jbellis.jvector.vector.VectorizationProvider;
import io.github.jbellis.jvector.vector.types.VectorFloat;
import io.github.jbellis.jvector.vector.types.VectorTypeSupport;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/** JVector's graph in the heap, with as many neighbours and as wide a search for them as Lucene's has. */
final class JVectorGraph implements MeaningSuite.Peer {

    private static final VectorTypeSupport TYPES =
            VectorizationProvider.getInstance().getVectorTypeSupport();
    private static final VectorSimilarityFunction SIMILARITY = VectorSimilarityFunction.DOT_PRODUCT;

    private final ListRandomAccessVectorValues values;
    private final GraphSearcher searcher;

    @SuppressWarnings("deprecation") // In 4.0.2 every constructor of the builder is.
    JVectorGraph(float[][] vectors) throws IOException {
        values = new ListRandomAccessVectorValues(
                Arrays.stream(vectors)
                        .<VectorFloat<?>>map(TYPES::createFloatVector)
                        .toList(),
                vectors[0].length);
        try (GraphIndexBuilder builder = new GraphIndexBuilder(values, SIMILARITY, 32, 100, 1.2f, 1.2f, true, true)) {
            searcher = new GraphSearcher(builder.build(values));
        }
    }

    @Override
    public List<String> nearest(float[] query, boolean isFiltered, int effort) {
        Bits accepted = isFiltered ? MeaningSuite::isRare : Bits.ALL;
        return Arrays.stream(searcher.search(
                                DefaultSearchScoreProvider.exact(TYPES.createFloatVector(query), SIMILARITY, values),
                                effort,
                                accepted)
                        .getNodes())
                .limit(LuceneIndex.TOP)
                .map(near -> String.valueOf(near.node))
                .toList();
    }
}
