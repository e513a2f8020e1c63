package dev.strand.strings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.strand.testing.Dice;
import dev.strand.testing.Duel;
import java.util.Arrays;
import java.util.List;

class PrefixRangesTest {

    @Duel
    void findsTheKeysThatAScanWould(Dice dice) {
        for (int round = 0; round < 40; round++) {
            List<String> pieces = List.of("a", "b", "\0", "é", "a long start ");
            List<byte[]> sorted = dice.list(0, dice.pick(List.of(2, 70, 2_000)), () -> dice.text(pieces, 1, 7)).stream()
                    .distinct()
                    .map(key -> key.getBytes(UTF_8))
                    .sorted(Arrays::compareUnsigned)
                    .toList();
            ByteStrings keys = new ByteStrings(0, 0);
            sorted.forEach(key -> keys.add(key, 0, key.length));
            PrefixRanges ranges = new PrefixRanges(keys);

            for (int query = 0; query < 30; query++) {
                String prefix = dice.text(pieces, 0, 5);
                byte[] bytes = prefix.getBytes(UTF_8);
                int first = ranges.first(bytes);

                assertThat(first)
                        .isEqualTo(sorted.stream()
                                .filter(key -> Arrays.compareUnsigned(key, bytes) < 0)
                                .count());
                assertThat(ranges.end(bytes, first) - first)
                        .isEqualTo(sorted.stream()
                                .filter(key -> new String(key, UTF_8).startsWith(prefix))
                                .count());
            }
        }
    }
}
