package dev.strand.index;

import dev.strand.document.Document;
import dev.strand.problem.Allowance;
import dev.strand.testing.Dice;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** An index with tiny segments and its naive twin, taken through the same random writes, deletes and chores. */
public final class Churn {

    private final Dice dice;
    private final int ids;
    private final Function<String, Document> documents;
    private final Index index;
    private final Heap heap = new Heap();
    private final NaiveIndex twin = new NaiveIndex();

    /** A chore that has been prepared, and lands after further writes. */
    private UnaryOperator<Snapshot> unfinished;

    public Churn(Dice dice, int ids, Function<String, Document> documents) {
        this.dice = dice;
        this.ids = ids;
        this.documents = documents;
        this.index = new Index(IndexSettings.DEFAULT, new SegmentSizes(200, 40L * ids));
        index.runChoresIn(heap);
    }

    public Index index() {
        return index;
    }

    public Snapshot snapshot() {
        return index.snapshot();
    }

    public NaiveIndex twin() {
        return twin;
    }

    public void step() {
        switch (dice.nextInt(6)) {
            case 0 -> put(dice.list(1, ids / 3, this::randomDocument));
            case 1, 2 -> put(dice.list(1, 3, this::randomDocument));
            case 3 -> delete(dice.list(1, dice.pick(List.of(1, ids / 4)), this::randomId));
            default -> advanceChore();
        }
    }

    public void configure(IndexSettings settings) {
        index.update(snapshot -> snapshot.withSettings(settings, Allowance.UNLIMITED));
        twin.configure(settings);
    }

    private void put(List<Document> batch) {
        index.update(snapshot -> snapshot.with(batch));
        batch.forEach(twin::put);
    }

    private void delete(List<String> deleted) {
        index.update(snapshot -> snapshot.without(deleted));
        deleted.forEach(twin::delete);
    }

    private void advanceChore() {
        if (unfinished != null) {
            index.finishChore(unfinished);
        }
        heap.hasPlenty = dice.nextBoolean();
        while (dice.nextBoolean()) {
            index.runChore(dice.nextBoolean());
        }
        Chore chore = index.claimChore(dice.nextBoolean());
        unfinished = chore == null ? null : chore.prepare();
    }

    private Document randomDocument() {
        return documents.apply(randomId());
    }

    private String randomId() {
        return String.valueOf(dice.nextInt(ids));
    }

    /** Has anything to spare, or nothing. */
    static final class Heap implements ChoreRoom {

        boolean hasPlenty;
        long mostBorrowed;

        @Override
        public boolean canSpare(long bytes) {
            return hasPlenty;
        }

        @Override
        public void runChore(long borrowedBytes, Runnable chore) {
            mostBorrowed = Math.max(mostBorrowed, borrowedBytes);
            chore.run();
        }
    }
}
