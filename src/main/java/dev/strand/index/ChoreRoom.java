package dev.strand.index;

import dev.strand.Internal;

/** The heap in which chores run. {@link Index#choreBytes} are kept for them, and they may borrow what lies idle. */
@Internal
public interface ChoreRoom {

    /** For an index that knows nothing of the heap. */
    ChoreRoom NO_LOANS = new ChoreRoom() {
        @Override
        public boolean canSpare(long bytes) {
            return false;
        }

        @Override
        public void runChore(long borrowedBytes, Runnable chore) {
            chore.run();
        }
    };

    /** Whether that much more would leave the heap far from full. */
    boolean canSpare(long bytes);

    /** Runs it on this thread, when there is room. */
    void runChore(long borrowedBytes, Runnable chore);
}
