package dev.strand.cluster.log;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strand.testing.Dice;
import dev.strand.testing.Duel;
import java.util.ArrayList;
import java.util.List;

/** The twin of a lineage is the list of every head that the log has. */
class LineageTest {

    private record Entry(Head head, Lineage.Epoch begins) {}

    @Duel
    void knowsWhichHeadsALogStillHasAfterLosingItsTail(Dice dice) {
        List<Entry> log = new ArrayList<>(List.of(new Entry(Head.first(0), null)));
        List<Head> everWritten = new ArrayList<>();
        for (long time = 1; time < 200; time++) {
            boolean loses = dice.nextInt(20) == 0;
            if (loses) {
                log.subList(1 + dice.nextInt(log.size()), log.size()).clear();
            }
            Head last = log.get(log.size() - 1).head;
            Lineage.Epoch epoch = loses || dice.nextInt(10) == 0
                    ? new Lineage.Epoch(time, last.epoch(), last.version() + 1, last.nextSeq())
                    : null;
            long written = epoch == null ? dice.nextInt(2) : 0;
            Head head = new Head(
                    2,
                    epoch == null ? last.epoch() : time,
                    last.version() + 1,
                    time,
                    last.nextSeq() + written,
                    new long[0]);
            log.add(new Entry(head, epoch));
            everWritten.add(head);
            compare(log, dice.pick(everWritten), head);
        }
    }

    private static void compare(List<Entry> log, Head held, Head latest) {
        Lineage lineage = new Lineage();
        log.stream().filter(entry -> entry.begins != null).forEach(entry -> lineage.add(entry.begins));
        boolean isKept = log.stream().anyMatch(entry -> entry.head == held);

        assertThat(lineage.leadsTo(held, latest)).isEqualTo(isKept);
        if (!isKept) {
            long seqAtLoss = log.stream()
                    .filter(entry -> entry.head.timeMillis() < held.timeMillis())
                    .mapToLong(entry -> entry.head.nextSeq())
                    .max()
                    .orElseThrow();
            assertThat(lineage.hasWrittenWithout(held, latest)).isEqualTo(latest.nextSeq() > seqAtLoss);
        }
    }
}
