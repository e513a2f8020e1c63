package dev.strand.cluster.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.strand.document.Document;
import dev.strand.strings.Varints;
import java.nio.charset.StandardCharsets;
import java.util.stream.LongStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.json.JsonMapper;

/** The keys and values of the log. A key is parts joined by slashes, and only the last part is a user's text. */
public final class Records {
    static final String HEAD = "head";
    static final String INDEX = "index";
    static final String WORDS = "words";
    static final String QUERY = "query";
    static final String LOST = "lost";
    static final String EPOCH = "epoch";
    static final String DROPPED = "dropped";
    static final String ENTRY = "entry";
    static final String SEQ_HEADER = "seq";
    static final JsonMapper JSON = JsonMapper.shared();

    /** The value of an {@link #INDEX} record. The settings are as a single node stores them. Format 1 has no origin. */
    record IndexValue(
            long generation, String settings, @Nullable String origin) {}

    /** A write to an index's documents. Null is a delete. */
    public record DocumentWrite(
            String indexKey, String id, @Nullable Document document) {}

    private Records() {}

    public static DocumentWrite readDocument(ConsumerRecord<byte[], byte[]> record) {
        String[] key = new String(record.key(), UTF_8).split("/", 2);
        if (record.value() == null) {
            return new DocumentWrite(key[0], key[1], null);
        }
        long seq = new Varints.Reader(record.headers().lastHeader(SEQ_HEADER).value(), 0).read();
        return new DocumentWrite(key[0], key[1], new Document(key[1], record.value(), seq));
    }

    static byte[] documentKey(IndexEntry index, String id) {
        return (index.key() + "/" + id).getBytes(UTF_8);
    }

    /** A character for each byte, so that a query's key is carried whatever it holds. */
    static String asText(byte[] bytes) {
        return new String(bytes, StandardCharsets.ISO_8859_1);
    }

    static byte[] asBytes(String text) {
        return text.getBytes(StandardCharsets.ISO_8859_1);
    }

    static byte[] numbers(long... numbers) {
        Varints.Writer out = new Varints.Writer(16);
        LongStream.of(numbers).forEach(out::write);
        return out.toArray();
    }
}
