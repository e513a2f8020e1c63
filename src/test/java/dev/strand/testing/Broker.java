package dev.strand.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/** A real Kafka in a process of its own, on loopback. */
public final class Broker implements AutoCloseable {
    private final Path folder;
    private final int port;
    private Process process;

    public Broker(Path folder) throws IOException {
        this.folder = Files.createDirectories(folder);
        List<Integer> ports = freePorts(2);
        this.port = ports.get(0);
        Files.writeString(
                folder.resolve("broker.properties"),
                Files.readString(Path.of("src/test/resources/broker.properties"))
                        + """
            listeners=PLAINTEXT://127.0.0.1:%d,CONTROLLER://127.0.0.1:%d
            controller.quorum.voters=1@127.0.0.1:%2$d
            log.dirs=%s
            """.formatted(port, ports.get(1), folder.resolve("logs")));
        start();
    }

    /** In the broker's process. */
    public static void main(String[] properties) {
        kafka.tools.StorageTool.execute(
                new String[] {
                    "format", "--ignore-formatted", "--cluster-id=c3RyYW5kLXRlc3QtYnJva2", "--config=" + properties[0]
                },
                System.out);
        kafka.Kafka.main(properties);
    }

    /** Ascending, and below the range that outgoing connections take theirs from. */
    public static List<Integer> freePorts(int count) {
        return new Random()
                .ints(20_000, 30_000)
                .distinct()
                .filter(Broker::isFree)
                .limit(count)
                .sorted()
                .boxed()
                .toList();
    }

    public void start() throws IOException {
        process = new ProcessBuilder(
                        UnpackedJar.JAVA,
                        UnpackedJar.FIRST_COMPILER_ONLY,
                        "-XX:+UseSerialGC",
                        "-Xmx384m",
                        "-Dlogback.configurationFile=src/test/resources/broker-logging.xml",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Broker.class.getName(),
                        folder.resolve("broker.properties").toString())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(
                        folder.resolve("broker.log").toFile()))
                .start();
    }

    public String address() {
        return "127.0.0.1:" + port;
    }

    public Admin admin() {
        return Admin.create(Map.of("bootstrap.servers", address()));
    }

    public void awaitReady() {
        try (Admin admin = admin()) {
            admin.describeCluster()
                    .nodes()
                    .toCompletionStage()
                    .toCompletableFuture()
                    .join();
        }
    }

    /** The keys of all records that a topic still has. */
    public List<String> keys(String topic) {
        try (KafkaConsumer<byte[], byte[]> reader = new KafkaConsumer<>(
                Map.of("bootstrap.servers", address()), new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
            List<TopicPartition> partitions = reader.partitionsFor(topic).stream()
                    .map(partition -> new TopicPartition(topic, partition.partition()))
                    .toList();
            reader.assign(partitions);
            reader.seekToBeginning(partitions);
            Map<TopicPartition, Long> ends = reader.endOffsets(partitions);
            List<String> keys = new ArrayList<>();
            while (partitions.stream().anyMatch(partition -> reader.position(partition) < ends.get(partition))) {
                reader.poll(Duration.ofMillis(100)).forEach(record -> keys.add(new String(record.key(), UTF_8)));
            }
            return keys;
        }
    }

    /** SIGKILL. */
    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }

    private static boolean isFree(int port) {
        try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
            return socket.isBound();
        } catch (IOException taken) {
            return false;
        }
    }
}
