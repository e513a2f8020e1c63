package dev.strand.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.apache.kafka.common.security.plain.PlainLoginModule;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/**
 * A real Kafka in a process of its own, on loopback. Tests come in as its superuser. Each node has a door of its own,
 * behind a {@link Link}, where it logs in as a user who has only the rights that the manual lists.
 */
public final class Broker implements AutoCloseable {

    public static final int DOORS = 4;

    public static final List<String> LOGIN = List.of(
            "security.protocol=SASL_PLAINTEXT",
            "sasl.mechanism=PLAIN",
            "sasl.jaas.config=" + PlainLoginModule.class.getName() + " required username=strand password=secret;");

    private final Path folder;
    private final int port;
    private final List<Link> links = new ArrayList<>();
    private Process process;

    /** Takes the controller ports of all brokers. This one's is at its number. */
    private Broker(Path folder, int number, List<Integer> voters) throws IOException {
        this.folder = Files.createDirectories(folder);
        List<Integer> ports = Ports.some(1 + DOORS);
        this.port = ports.get(0);
        String listeners = "PLAINTEXT://" + address();
        String advertised = listeners;
        String protocols = "PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT";
        StringBuilder logins = new StringBuilder();
        for (int door = 0; door < DOORS; door++) {
            links.add(new Link(ports.get(1 + door)));
            listeners += ",DOOR%d://127.0.0.1:%d".formatted(door, ports.get(1 + door));
            advertised += ",DOOR%d://%s".formatted(door, links.get(door).address());
            protocols += ",DOOR%d:SASL_PLAINTEXT".formatted(door);
            logins.append("listener.name.door%d.plain.sasl.jaas.config=%s required user_strand=secret;%n"
                    .formatted(door, PlainLoginModule.class.getName()));
        }
        Files.writeString(
                folder.resolve("broker.properties"),
                Files.readString(Path.of("src/test/resources/broker.properties"))
                        + logins
                        + """
            sasl.enabled.mechanisms=PLAIN
            authorizer.class.name=org.apache.kafka.metadata.authorizer.StandardAuthorizer
            super.users=User:ANONYMOUS
            create.topic.policy.class.name=dev.strand.testing.MessageCap
            node.id=%d
            listeners=%s,CONTROLLER://127.0.0.1:%d
            advertised.listeners=%s
            listener.security.protocol.map=%s
            controller.quorum.voters=%s
            log.dirs=%s
            offsets.topic.replication.factor=%d
            transaction.state.log.replication.factor=%8$d
            transaction.state.log.min.isr=%d
            """.formatted(
                                        number,
                                        listeners,
                                        voters.get(number),
                                        advertised,
                                        protocols,
                                        IntStream.range(0, voters.size())
                                                .mapToObj(id -> id + "@127.0.0.1:" + voters.get(id))
                                                .collect(joining(",")),
                                        logs(),
                                        voters.size(),
                                        voters.size() / 2 + 1));
        start();
    }

    /** Returns once they are ready. */
    public static List<Broker> start(Path folder, int count) throws IOException {
        List<Integer> voters = Ports.some(count);
        List<Broker> brokers = new ArrayList<>();
        for (int number = 0; number < count; number++) {
            brokers.add(new Broker(folder.resolve("kafka" + number), number, voters));
        }
        try (Admin admin = brokers.get(0).admin()) {
            await().atMost(Duration.ofMinutes(2))
                    .failFast(() -> brokers.forEach(Broker::requireAlive))
                    .ignoreExceptions()
                    .until(() -> admin.describeCluster().nodes().get(2, SECONDS).size() == count);
            admin.createAcls(Stream.of(
                                    grant(ResourceType.TOPIC, "CREATE DESCRIBE DESCRIBE_CONFIGS READ WRITE"),
                                    grant(ResourceType.GROUP, "DESCRIBE READ"),
                                    grant(ResourceType.TRANSACTIONAL_ID, "DESCRIBE WRITE"))
                            .flatMap(acls -> acls)
                            .toList())
                    .all()
                    .toCompletionStage()
                    .toCompletableFuture()
                    .join();
        } catch (RuntimeException notReady) {
            brokers.forEach(Broker::close);
            throw new AssertionError(
                    brokers.stream().map(Broker::log).collect(joining("\n", "Kafka did not start:\n", "")), notReady);
        }
        return brokers;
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

    public Link link(int door) {
        return links.get(door);
    }

    public Path logs() {
        return folder.resolve("logs");
    }

    public void signal(String name) throws IOException {
        StrandProcess.signal(process, name);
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
        return records(topic).stream()
                .map(record -> new String(record.key(), UTF_8))
                .toList();
    }

    public List<ConsumerRecord<byte[], byte[]>> records(String topic) {
        try (KafkaConsumer<byte[], byte[]> reader = new KafkaConsumer<>(
                Map.of("bootstrap.servers", address()), new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
            List<TopicPartition> partitions = reader.partitionsFor(topic).stream()
                    .map(partition -> new TopicPartition(topic, partition.partition()))
                    .toList();
            reader.assign(partitions);
            reader.seekToBeginning(partitions);
            Map<TopicPartition, Long> ends = reader.endOffsets(partitions);
            List<ConsumerRecord<byte[], byte[]>> records = new ArrayList<>();
            while (partitions.stream().anyMatch(partition -> reader.position(partition) < ends.get(partition))) {
                reader.poll(Duration.ofMillis(100)).forEach(records::add);
            }
            return records;
        }
    }

    /** SIGKILL. It may be started again. */
    public void kill() {
        process.destroyForcibly().onExit().join();
    }

    @Override
    public void close() {
        kill();
        links.forEach(Link::close);
    }

    private void requireAlive() {
        assertThat(process.isAlive()).as("Kafka runs").isTrue();
    }

    private String log() {
        return contentOf(folder.resolve("broker.log").toFile(), UTF_8);
    }

    private static Stream<AclBinding> grant(ResourceType type, String operations) {
        return Stream.of(operations.split(" "))
                .map(operation -> new AclBinding(
                        new ResourcePattern(type, "strand.", PatternType.PREFIXED),
                        new AccessControlEntry(
                                "User:strand", "*", AclOperation.valueOf(operation), AclPermissionType.ALLOW)));
    }
}
