package dev.strand.cluster.log;

import dev.strand.document.Document;
import dev.strand.query.QueryCounts;
import dev.strand.store.StoredSettings;
import dev.strand.strings.Keyword;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.Callback;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/** The records of one version. All are committed, or none. Any failure is a {@link KafkaException}. */
public final class Transaction {
    /** At six bytes a character in JSON, and with one long entry on top, a chunk fits the smallest message. */
    private static final int CHUNK_CHARACTERS = 100_000;

    private final KafkaProducer<byte[], byte[]> producer;
    private final Topics topics;
    private final Registry before;
    private final AtomicLongArray ends;
    private long nextSeq;
    private boolean begun;

    Transaction(KafkaProducer<byte[], byte[]> producer, Topics topics, Registry before) {
        this.producer = producer;
        this.topics = topics;
        this.before = before;
        this.ends = new AtomicLongArray(before.head().ends());
        this.nextSeq = before.head().nextSeq();
    }

    public long version() {
        return before.version() + 1;
    }

    public boolean isEmpty() {
        return !begun;
    }

    public void put(IndexEntry index, Document document) {
        sendDocument(index, document.id(), document.utf8());
    }

    public void delete(IndexEntry index, String id) {
        sendDocument(index, id, null);
    }

    public void putIndex(IndexEntry index) {
        nextSeq++;
        sendCatalog(
                Records.JSON.writeValueAsBytes(
                        new Records.IndexValue(index.generation(), StoredSettings.write(index.settings()))),
                Records.INDEX,
                index.name());
    }

    /** Its documents and queries are the caller's to delete. */
    public void deleteIndex(IndexEntry index) {
        sendCatalog(null, Records.INDEX, index.name());
    }

    /** Null deletes the list. */
    public void putWordList(String name, @Nullable List<String> words) {
        List<List<String>> chunks = words == null ? List.of() : chunks(words);
        Registry.StoredList old = before.wordLists().get(name);
        for (int chunk = 0; chunk < Math.max(chunks.size(), old == null ? 0 : old.chunks()); chunk++) {
            sendCatalog(
                    chunk < chunks.size() ? Records.JSON.writeValueAsBytes(chunks.get(chunk)) : null,
                    Records.WORDS,
                    name,
                    String.valueOf(chunk));
        }
    }

    /** Writes the given queries as the counts have them, or as deleted if they do not. */
    public void putQueries(IndexEntry index, Iterator<Keyword> changed, QueryCounts counts) {
        changed.forEachRemaining(change -> {
            Keyword now = counts.trie().get(change.key());
            sendCatalog(
                    now == null ? null : Records.numbers(now.documents(), now.occurrences()),
                    Records.QUERY,
                    index.key(),
                    Records.asText(change.key()));
        });
        if (counts.lost() != before.queriesOf(index).lost()) {
            sendCatalog(
                    counts.isExact() ? null : Records.numbers(counts.floor(), counts.lost()),
                    Records.LOST,
                    index.key());
        }
    }

    /** Returns once all copies in sync have it. If this throws, it may be committed all the same. */
    public void commit() {
        // The head names offsets, which are known only once the records have been taken.
        producer.flush();
        long[] offsets = IntStream.range(0, ends.length()).mapToLong(ends::get).toArray();
        sendCatalog(
                Records.JSON.writeValueAsBytes(
                        new Head(Head.FORMAT, version(), System.currentTimeMillis(), nextSeq, offsets)),
                Records.HEAD);
        producer.commitTransaction();
    }

    public void abort() {
        if (begun) {
            producer.abortTransaction();
        }
    }

    private void sendDocument(IndexEntry index, String id, byte @Nullable [] json) {
        int shard = topics.shardOf(id);
        ProducerRecord<byte[], byte[]> record =
                new ProducerRecord<>(topics.documents(), shard, Records.documentKey(index, id), json);
        record.headers().add(Records.SEQ_HEADER, Records.numbers(nextSeq++));
        send(record, (taken, failure) -> {
            if (failure == null) {
                ends.accumulateAndGet(shard, taken.offset() + 1, Math::max);
            }
        });
    }

    private void sendCatalog(byte @Nullable [] value, String... key) {
        send(
                new ProducerRecord<>(topics.catalog().topic(), 0, Records.asBytes(String.join("/", key)), value),
                (taken, failure) -> {});
    }

    /** A record that fails makes the commit fail, so nobody waits for it here. */
    @SuppressWarnings("FutureReturnValueIgnored")
    private void send(ProducerRecord<byte[], byte[]> record, Callback whenTaken) {
        if (!begun) {
            begun = true;
            producer.beginTransaction();
        }
        producer.send(record, whenTaken);
    }

    /** At least one, even of no words. */
    private static List<List<String>> chunks(List<String> words) {
        List<List<String>> chunks = new ArrayList<>();
        int start = 0;
        for (int end = 0, characters = 0;
                end < words.size();
                characters += words.get(end++).length()) {
            if (characters > CHUNK_CHARACTERS) {
                chunks.add(words.subList(start, end));
                start = end;
                characters = 0;
            }
        }
        chunks.add(words.subList(start, words.size()));
        return chunks;
    }
}
