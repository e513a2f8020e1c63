package dev.strand.cluster.log;

import dev.strand.Internal;
import dev.strand.document.Document;
import dev.strand.query.QueryCounts;
import dev.strand.store.Entry;
import dev.strand.store.StoredSettings;
import dev.strand.strings.Keyword;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;

/** The records of one version. All are committed, or none. Any failure is a {@link KafkaException}. */
public final class Transaction {
    /** At six bytes a character in JSON, and with one long entry on top, a chunk fits the smallest message. */
    private static final int CHUNK_CHARACTERS = 100_000;

    private final KafkaProducer<byte[], byte[]> producer;
    private final Topics topics;
    private final Registry before;
    private final AtomicLongArray ends;
    private final AtomicLong catalogEnd;
    private long epoch;
    private long nextSeq;
    private boolean begun;
    private volatile boolean isRewound;

    /** Takes the end of the catalog as this writer has left it, and moves it on. */
    Transaction(KafkaProducer<byte[], byte[]> producer, Topics topics, Registry before, AtomicLong catalogEnd) {
        this.producer = producer;
        this.topics = topics;
        this.before = before;
        this.ends = new AtomicLongArray(before.head().ends());
        this.catalogEnd = catalogEnd;
        this.epoch = before.head().epoch();
        this.nextSeq = before.head().nextSeq();
    }

    public long version() {
        return before.version() + 1;
    }

    public boolean isEmpty() {
        return !begun;
    }

    /** For a writer's first transaction. */
    @Internal
    public void beginEpoch() {
        long parent = epoch;
        epoch = Math.max(parent + 1, System.currentTimeMillis());
        sendCatalog(Records.numbers(parent, version(), nextSeq), Records.EPOCH, String.valueOf(epoch));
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
                Records.JSON.writeValueAsBytes(new Records.IndexValue(
                        index.generation(), StoredSettings.write(index.settings()), index.origin())),
                Records.INDEX,
                index.name());
    }

    /** Its documents and queries are the caller's to delete. */
    public void deleteIndex(IndexEntry index) {
        sendCatalog(null, Records.INDEX, index.name());
    }

    /** Says whether a deleted index still has records without tombstones. */
    @Internal
    public void setDropped(IndexEntry index, boolean awaitsSweep) {
        sendCatalog(awaitsSweep ? new byte[0] : null, Records.DROPPED, index.key());
    }

    @Internal
    public void putEntry(Entry entry) {
        String value = entry.value();
        sendCatalog(
                value == null ? null : value.getBytes(StandardCharsets.UTF_8),
                Records.ENTRY,
                entry.shelf().name(),
                entry.name());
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
            Keyword now = counts.entry(change.key());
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
                new Head(Head.FORMAT, epoch, version(), System.currentTimeMillis(), nextSeq, offsets).toJson(),
                Records.HEAD);
        producer.flush();
        if (isRewound) {
            throw new KafkaException("Kafka gave out an offset a second time, so it has lost records");
        }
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
        send(record, end -> ends.getAndAccumulate(shard, end, Math::max));
    }

    private void sendCatalog(byte @Nullable [] value, String... key) {
        send(
                new ProducerRecord<>(topics.catalog().topic(), 0, Records.asBytes(String.join("/", key)), value),
                end -> catalogEnd.getAndAccumulate(end, Math::max));
    }

    /**
     * A record that fails makes the commit fail, so nobody waits for it here.
     *
     * @param moveEnd takes the new end of the record's partition, and returns the old one
     */
    @SuppressWarnings("FutureReturnValueIgnored")
    private void send(ProducerRecord<byte[], byte[]> record, LongUnaryOperator moveEnd) {
        if (!begun) {
            begun = true;
            producer.beginTransaction();
        }
        producer.send(record, (taken, failure) -> {
            if (failure == null && taken.hasOffset() && moveEnd.applyAsLong(taken.offset() + 1) > taken.offset()) {
                isRewound = true;
            }
        });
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
