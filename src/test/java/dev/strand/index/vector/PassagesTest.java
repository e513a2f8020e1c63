package dev.strand.index.vector;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strand.testing.Dice;
import dev.strand.testing.Duel;
import java.util.List;

class PassagesTest {

    @Duel
    void passagesAreShortAndLoseNothing(Dice dice) {
        for (List<String> pieces : List.of(Dice.TRICKY, List.of("word ", "a", "\n"), List.of("🚲"))) {
            String text = dice.text(pieces, 0, 3_000);
            List<String> passages = Passages.of(text);

            assertThat(String.join("", passages).replaceAll("\\s", "")).isEqualTo(text.replaceAll("\\s", ""));
            assertThat(passages).allSatisfy(passage -> {
                assertThat(passage.replaceAll("\\s", "")).hasSizeBetween(1, 1_300);
                assertThat(Character.isLowSurrogate(passage.charAt(0))).isFalse();
            });
        }
    }
}
