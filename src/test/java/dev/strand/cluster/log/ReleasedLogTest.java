package dev.strand.cluster.log;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.strand.index.IndexSettings;
import dev.strand.testing.Json;
import java.time.Duration;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;

/** Every release must read what every earlier one wrote to Kafka. These records and their meaning never change. */
class ReleasedLogTest {
    private static final String SETTINGS = Json.of("{'idField':'sku','fields':null,'language':null,'synonyms':[],"
            + "'substringIndex':false,'suggestQueries':false}");

    private final CatalogReplay replay = new CatalogReplay(2);

    @Test
    void format1() {
        read("query/parts.3/a/b", "\1\7");
        read("query/parts.3/gone", "\1\2");
        read("lost/parts.3", "\2\11");
        read("index/parts", Json.write(Json.object("generation", 3, "settings", SETTINGS)));
        read("words/blocked/0", "[\"Spam\"]");
        read("words/blocked/1", "[\"free gift\"]");
        read("head", head(1, 4));
        Registry fourth = replay.latest();
        read("query/parts.3/gone", null);
        read("words/blocked/0", null);
        read("words/blocked/1", null);
        read("head", head(1, 5));

        IndexEntry parts = fourth.index("parts");
        assertThat(parts)
                .isEqualTo(new IndexEntry(
                        "parts", 3, IndexSettings.DEFAULT.withIdField("sku").withSubstringIndex(false)));
        assertThat(fourth.head().ends()).containsExactly(10, 0);
        assertThat(fourth.wordLists().get("blocked").list().words()).containsExactly("Spam", "free gift");
        assertThat(fourth.queriesOf(parts).trie().occurrences()).isEqualTo(9);
        assertThat(fourth.queriesOf(parts).lost()).isEqualTo(9);
        assertThat(replay.latest().wordLists()).isEmpty();
        assertThat(replay.latest().queriesOf(parts).trie().commonPrefix()).isEqualTo("a/b");
    }

    @Test
    void aDocumentOfFormat1AndItsShard() {
        ConsumerRecord<byte[], byte[]> record = record("parts.3/a/京", "{}");
        record.headers().add("seq", new byte[] {(byte) 0x81, 1});

        Records.DocumentWrite write = Records.readDocument(record);

        assertThat(List.of(
                        write.indexKey(),
                        write.id(),
                        write.document().json(),
                        write.document().seq()))
                .containsExactly("parts.3", "a/京", "{}", 129L);
        // The check value of CRC-32C is 0xE3069283.
        assertThat(new Topics("", new TopicPartition("", 0), 1_000, "", Duration.ZERO).shardOf("123456789"))
                .isEqualTo(755);
    }

    @Test
    void format2ContinuesFormat1() {
        read("head", head(1, 4));
        Head old = replay.latest().head();
        read("epoch/900", "\0\5\13");
        read("dropped/parts.3", "");
        read("head", Json.of("{'format':2,'epoch':900,'version':5,'timeMillis':1,'nextSeq':11,'ends':[10,0]}"));

        assertThat(replay.latest().dropped()).map(IndexEntry::key).containsExactly("parts.3");
        assertThat(replay.lineage().leadsTo(old, replay.latest().head())).isTrue();
        assertThat(replay.lineage()
                        .leadsTo(
                                new Head(1, 5, 1, 12, new long[2]),
                                replay.latest().head()))
                .isFalse();
    }

    @Test
    void aLaterFormatIsRefused() {
        assertThatThrownBy(() -> read("head", head(3, 1))).hasMessageContaining("a later release");
    }

    private static String head(int format, int version) {
        return Json.write(Json.object(
                "format", format, "version", version, "timeMillis", 1, "nextSeq", 11, "ends", List.of(10, 0)));
    }

    private void read(String key, String value) {
        replay.read(record(key, value));
    }

    private static ConsumerRecord<byte[], byte[]> record(String key, String value) {
        return new ConsumerRecord<>("", 0, 0, key.getBytes(UTF_8), value == null ? null : value.getBytes(UTF_8));
    }
}
