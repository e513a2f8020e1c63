package dev.strand.store;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Lets concurrent writers share a commit. One commits while the others queue, and then one of those commits the whole
 * queue. No thread and no timer is involved, so a lone writer never waits.
 */
public final class GroupCommit<T> {

    private final Consumer<List<T>> commit;
    private Group<T> forming = new Group<>();
    private boolean committing;

    public GroupCommit(Consumer<List<T>> commit) {
        this.commit = commit;
    }

    /** Returns once the item is committed. If its group's commit throws, so does this. */
    public void submit(T item) {
        Group<T> group;
        boolean leads;
        synchronized (this) {
            group = forming;
            group.items.add(item);
            leads = awaitTurn(group);
        }
        if (leads) {
            lead(group);
        }
        if (group.failure instanceof Error error) {
            throw error;
        }
        if (group.failure instanceof RuntimeException exception) {
            throw exception;
        }
    }

    /** An interrupt is kept for later: the item is in the queue, and its writer must learn what became of it. */
    private boolean awaitTurn(Group<T> group) {
        boolean interrupted = false;
        while (committing && !group.done) {
            try {
                wait();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        if (!group.done) {
            forming = new Group<>();
            committing = true;
        }
        return !group.done;
    }

    private void lead(Group<T> group) {
        try {
            commit.accept(group.items);
        } catch (RuntimeException | Error failure) {
            group.failure = failure;
        }
        synchronized (this) {
            group.done = true;
            committing = false;
            notifyAll();
        }
    }

    private static final class Group<T> {

        private final List<T> items = new ArrayList<>();
        private boolean done;
        private @Nullable Throwable failure;
    }
}
