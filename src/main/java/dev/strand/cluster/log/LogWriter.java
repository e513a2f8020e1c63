package dev.strand.cluster.log;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.clients.producer.KafkaProducer;

/** The right to write to the log, until another node takes it. After any failure it is to be closed. */
public final class LogWriter implements AutoCloseable {
    private final KafkaProducer<byte[], byte[]> producer;
    private final Topics topics;
    private final AtomicLong catalogEnd = new AtomicLong();

    /** Fences every earlier writer, and returns once its last transaction is committed or aborted. */
    public LogWriter(Clients clients, Topics topics) {
        this.producer = clients.writer();
        this.topics = topics;
        try {
            producer.initTransactions();
        } catch (RuntimeException failure) {
            producer.close(Duration.ZERO);
            throw failure;
        }
    }

    public Transaction after(Registry latest) {
        return new Transaction(producer, topics, latest, catalogEnd);
    }

    /** A transaction that is left open is aborted by the next writer. */
    @Override
    public void close() {
        producer.close(Duration.ZERO);
    }
}
