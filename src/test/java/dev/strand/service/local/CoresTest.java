package dev.strand.service.local;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class CoresTest {

    @Test
    void aReadThatNeverEndsHoldsUpNoOther() {
        Cores cores = new Cores(1);
        CompletableFuture<String> started = new CompletableFuture<>();
        CompletableFuture<String> end = new CompletableFuture<>();
        CompletableFuture<String> slow = CompletableFuture.supplyAsync(() -> cores.run(() -> {
            started.complete("");
            return end.join();
        }));
        started.join();

        assertThat(List.of(cores.run(() -> "one"), cores.run(() -> "two"))).containsExactly("one", "two");
        assertThat(slow).isNotDone();
        end.complete("slow");
        assertThat(slow.join()).isEqualTo("slow");
    }
}
