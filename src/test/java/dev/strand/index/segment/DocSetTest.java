package dev.strand.index.segment;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strand.testing.Dice;
import dev.strand.testing.Duel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The twin is a {@link BitSet}. Sets of all sizes meet, so each operation sees lists and bits on either side. */
class DocSetTest {

    private static final int DOCUMENTS = 70_011;

    private record Twins(DocSet set, BitSet bits) {}

    /** An uncounted set is counted a stretch at a time, until that gives enough. */
    @Test
    void theFirstDocumentsAreNoMoreThanAskedForWhereAStretchHasJustSoMany() {
        for (int count = 0; count <= 3; count++) {
            DocSet set = DocSet.none(100_000);
            IntStream.of(5, 9, 90_000).forEach(set::add);

            assertThat(set.first(count))
                    .isEqualTo(IntStream.of(5, 9, 90_000).limit(count).toArray());
        }
    }

    @Test
    void threadsThatReuseBitsNeverSeeEachOthersDocuments() throws Exception {
        List<Callable<Boolean>> searches = IntStream.range(0, 100)
                .<Callable<Boolean>>mapToObj(
                        doc -> () -> IntStream.range(0, 500).allMatch(round -> holdsJust(doc)))
                .toList();
        ExecutorService threads = Executors.newFixedThreadPool(searches.size());
        try {
            for (Future<Boolean> search : threads.invokeAll(searches)) {
                assertThat(search.get()).isTrue();
            }
        } finally {
            threads.shutdown();
        }
    }

    private static boolean holdsJust(int doc) {
        DocSet set = DocSet.unspread(1_000);
        set.add(doc);
        Thread.yield();
        boolean isAlone = set.size() == 1 && set.contains(doc);
        set.discard();
        return isAlone;
    }

    @Duel
    void holdsWhatABitSetHolds(Dice dice) {
        for (int round = 0; round < 1_500; round++) {
            Twins original = twins(dice);
            Twins own = new Twins(original.set.copy(), (BitSet) original.bits.clone());
            List<Twins> untouched = new ArrayList<>(List.of(original));
            for (int step = 0; step < 3; step++) {
                Twins other = twins(dice);
                change(own, other, dice);
                untouched.add(other);
                if (dice.nextBoolean()) {
                    assertThat(own.set.size()).isEqualTo(own.bits.cardinality());
                }
            }
            for (Twins read : untouched) {
                assertThat(Arrays.equals(
                                read.set.first(DOCUMENTS), read.bits.stream().toArray()))
                        .as("a set that was only copied or read is unchanged")
                        .isTrue();
            }
            int from = dice.nextInt(DOCUMENTS);
            int next = own.bits.nextSetBit(from);
            List<Integer> visited = new ArrayList<>();
            own.set.forEachBatch((docs, count) -> Arrays.stream(docs, 0, count).forEach(visited::add));

            assertThat(visited).isEqualTo(own.bits.stream().boxed().toList());
            assertThat(own.set.size()).isEqualTo(own.bits.cardinality());
            assertThat(own.set.first(7)).isEqualTo(own.bits.stream().limit(7).toArray());
            assertThat(own.set.next(from)).isEqualTo(next < 0 ? DocSet.END : next);
            assertThat(own.set.copy().contains(from)).isEqualTo(own.bits.get(from));
        }
    }

    private static void change(Twins own, Twins other, Dice dice) {
        BitSet common = (BitSet) own.bits.clone();
        common.and(other.bits);
        assertThat(own.set.copy().intersectionSize(other.set)).isEqualTo(common.cardinality());
        switch (dice.nextInt(9)) {
            case 0 -> {
                own.set.retainAll(other.set);
                own.bits.and(other.bits);
            }
            case 1 -> {
                own.set.removeAll(other.set);
                own.bits.andNot(other.bits);
            }
            case 2 -> {
                own.set.addAll(other.set);
                own.bits.or(other.bits);
            }
            case 3 -> {
                int[] docs = other.bits.stream().toArray();
                assertThat(own.set.take(docs, docs.length))
                        .isEqualTo(common.stream().toArray());
                own.bits.andNot(other.bits);
            }
            case 4 -> {
                List<Integer> taken = new ArrayList<>();
                own.set.takeShared(
                        other.set,
                        (docs, count) -> Arrays.stream(docs, 0, count).forEach(taken::add));
                assertThat(taken).isEqualTo(common.stream().boxed().toList());
                own.bits.andNot(other.bits);
            }
            case 5 -> {
                List<Integer> taken = new ArrayList<>();
                own.set.takeShared(
                        own.set, (docs, count) -> Arrays.stream(docs, 0, count).forEach(taken::add));
                assertThat(taken).isEqualTo(own.bits.stream().boxed().toList());
                own.bits.clear();
            }
            case 6 -> {
                own.set.set(other.bits.stream().toArray(), other.bits.cardinality());
                own.bits.clear();
                own.bits.or(other.bits);
            }
            case 7 -> {
                // Its bits go to the next set that needs some, and must leave no trace there.
                own.set.discard();
                own.bits.clear();
            }
            default -> {
                int[] unordered = dice.ints(dice.nextInt(12), 0, 40).toArray();
                Arrays.stream(unordered).forEach(own.bits::set);
                own.set.addFew(unordered);
            }
        }
    }

    private static Twins twins(Dice dice) {
        BitSet bits = new BitSet();
        dice.ints(dice.pick(List.of(0, 1, 15, 40, 3_000)), 0, dice.pick(List.of(40, DOCUMENTS)))
                .forEach(bits::set);
        DocSet set = DocSet.unspread(DOCUMENTS);
        if (dice.nextBoolean()) {
            set.set(bits.stream().toArray(), bits.cardinality());
        } else {
            set.addSorted(bits.stream().toArray(), bits.cardinality());
        }
        return new Twins(dice.nextBoolean() ? set.shared() : set, bits);
    }
}
