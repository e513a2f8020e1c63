package dev.strand.strings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.strand.testing.Dice;
import dev.strand.testing.Duel;
import java.util.ArrayList;
import java.util.List;

class AhoCorasickTest {

    /** The few rows leave most states to their failure links. */
    @Duel
    void findsWhatANaiveScanFindsForEachPattern(Dice dice) {
        for (int round = 0; round < 500; round++) {
            String alphabet = dice.alphabet();
            ByteStringSet patterns = new ByteStringSet(0, 0);
            for (String pattern : dice.list(0, 25, () -> dice.text(alphabet, 1, 6))) {
                patterns.add(pattern.getBytes(UTF_8), 0, pattern.getBytes(UTF_8).length);
            }
            byte[] text =
                    dice.text(alphabet + "z", 0, round % 20 == 0 ? 3_000 : 150).getBytes(UTF_8);
            AhoCorasick automaton = new AhoCorasick(patterns.strings(), dice.pick(List.of(1, 20, 100_000)));
            List<List<Integer>> starts =
                    dice.list(patterns.strings().size(), patterns.strings().size(), ArrayList::new);
            automaton.scan(text, (longest, end) -> {
                for (int pattern = longest; pattern != AhoCorasick.NONE; pattern = automaton.shorter(pattern)) {
                    starts.get(pattern).add(end - automaton.length(pattern));
                }
            });
            for (int pattern = 0; pattern < starts.size(); pattern++) {
                assertThat(starts.get(pattern))
                        .isEqualTo(NaiveScan.starts(text, patterns.strings().get(pattern)));
            }
        }
    }
}
