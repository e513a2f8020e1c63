package dev.strand.strings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.strand.testing.Dice;
import dev.strand.testing.Duel;
import java.util.ArrayList;
import java.util.List;

class ByteStringSetTest {

    @Duel
    void numbersStringsAsAListDoes(Dice dice) {
        ByteStringSet set = new ByteStringSet(0, 0);
        List<String> list = new ArrayList<>();
        for (int round = 0; round < 3_000; round++) {
            String string = dice.text("a\0é", 0, 10);
            assertThat(set.find(string.getBytes(UTF_8))).isEqualTo(list.indexOf(string));
            if (!list.contains(string)) {
                list.add(string);
            }
            byte[] padded = ("<" + string + ">").getBytes(UTF_8);
            int number = set.add(padded, 1, padded.length - 1);
            assertThat(number).isEqualTo(list.indexOf(string));
            assertThat(set.strings().text(number)).isEqualTo(string);
        }

        set.strings().pack();

        for (String string : list) {
            assertThat(set.strings().text(set.find(string.getBytes(UTF_8)))).isEqualTo(string);
        }
    }
}
