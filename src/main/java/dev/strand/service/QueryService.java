package dev.strand.service;

import dev.strand.Internal;
import dev.strand.ingest.Lines;
import dev.strand.ingest.Upload;
import dev.strand.problem.Reason;
import dev.strand.problem.Refusal;
import dev.strand.query.MissedQueries;
import dev.strand.query.QueryCounts;
import dev.strand.strings.Keyword;
import dev.strand.strings.KeywordTrie;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.springframework.stereotype.Service;

/** The hot queries of each index. */
@Service
public final class QueryService {

    /** A log is committed in parts that hold about this much heap. Larger parts touch the trie less often. */
    private static final long PART_BYTES =
            Math.min(64 << 20, Runtime.getRuntime().maxMemory() / 16);

    /** In the part's map, as a keyword, and in the nodes that are copied for it. */
    private static final int BYTES_PER_QUERY = 400;

    /**
     * The queries that start with a prefix.
     *
     * @param total how often they were searched
     * @param top the most frequent
     */
    public record Summary(long total, int distinct, boolean exact, List<Keyword> top) {}

    private final Indexes indexes;
    private final Admission admission;
    private final Limits limits;

    QueryService(Indexes indexes, Admission admission, Limits limits) {
        this.indexes = indexes;
        this.admission = admission;
        this.limits = limits;
    }

    /** Counts a search. One whose index has just been deleted is passed over. */
    public void record(String index, String query) {
        record(index, query, true);
    }

    /** Those that found nothing are counted apart. */
    @Internal
    public void record(String index, String query, boolean wasFound) {
        indexes.record(index, MissedQueries.tagged(query, wasFound));
    }

    public Summary top(String index, String prefix, Page page) {
        return top(index, prefix, true, page);
    }

    /** The text of a query that found nothing is {@link MissedQueries#textOf} it. */
    @Internal
    public Summary top(String index, String prefix, boolean wasFound, Page page) {
        page.check(limits);
        QueryCounts counts = countsOf(index, wasFound);
        KeywordTrie matching = under(counts, prefix, wasFound);
        long total = matching.occurrences() + (prefix.isBlank() ? counts.lost() : 0);
        return new Summary(total, matching.size(), counts.isExact(), page.of(matching.byOccurrences()));
    }

    /** Each distinct query once, in code point order. */
    public Iterable<Keyword> export(String index, String prefix) {
        return export(index, prefix, true);
    }

    @Internal
    public Iterable<Keyword> export(String index, String prefix, boolean wasFound) {
        KeywordTrie matching = under(countsOf(index, wasFound), prefix, wasFound);
        return () -> matching.byKey(0);
    }

    /** Counts each line of a log, and returns how many there were. A refusal says how many were counted before it. */
    public long importLog(String index, Upload upload) throws IOException {
        upload.requireLines();
        try (Admission.Ticket ticket = admission.forWrite()) {
            if (indexes.settings(index) == null) {
                indexes.configure(index, UnaryOperator.identity(), ticket);
            }
            Import log = new Import(indexes.queries(index), ticket);
            try {
                log.read(ticket.endless(upload));
                return log.recorded;
            } catch (IOException brokenOff) {
                throw new Refusal(Reason.INVALID_ENCODING, "The log did not arrive whole.")
                        .afterRecording(log.recorded);
            } catch (Refusal refusal) {
                throw refusal.afterRecording(log.recorded);
            }
        }
    }

    public void forget(String index, String query) {
        indexes.queries(index).forget(query);
    }

    public void forgetAll(String index) {
        indexes.queries(index).forgetAll();
    }

    private QueryCounts countsOf(String index, boolean wasFound) {
        QueryCounts counts = indexes.queries(index).current();
        return wasFound ? counts : counts.missed();
    }

    private KeywordTrie under(QueryCounts counts, String prefix, boolean wasFound) {
        limits.checkQuery(prefix, "prefix");
        byte[] key = QueryCounts.prefixKey(prefix);
        return counts.trie().under(wasFound ? key : MissedQueries.marked(key));
    }

    private final class Import {

        private final QueryCounter queries;
        private final Admission.Ticket ticket;
        private Map<String, Long> part = new HashMap<>();
        private long partLines;
        private long partBytes;
        private long recorded;

        Import(QueryCounter queries, Admission.Ticket ticket) {
            this.queries = queries;
            this.ticket = ticket;
        }

        /** Whatever goes wrong, the lines before it are counted, so that a client can go on from there. */
        void read(Upload upload) throws IOException {
            try {
                Lines.forEach(upload.text(), limits.query(), line -> add(MissedQueries.tagged(line, true)));
            } finally {
                commitPart();
            }
        }

        private void add(String query) {
            if (!part.containsKey(query)) {
                long bytes = BYTES_PER_QUERY + 4L * query.length();
                ticket.take(bytes);
                partBytes += bytes;
            }
            part.merge(query, 1L, Long::sum);
            partLines++;
            if (partBytes > PART_BYTES) {
                commitPart();
            }
        }

        private void commitPart() {
            Map<String, Long> full = part;
            part = new HashMap<>();
            if (!full.isEmpty()) {

                queries.add(full);
                recorded += partLines;
                ticket.take(-partBytes);
                partLines = 0;
                partBytes = 0;
            }
        }
    }
}
