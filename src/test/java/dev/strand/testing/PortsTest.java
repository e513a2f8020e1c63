package dev.strand.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class PortsTest {

    @Test
    void twoClaimsShareNoPortThoughNoneIsBoundYet() throws IOException {
        Ports one = new Ports();
        Ports other = new Ports();
        try {
            List<Integer> first = one.take(300);

            assertThat(first).hasSize(300).isSorted().doesNotHaveDuplicates();
            assertThat(other.take(300)).doesNotContainAnyElementsOf(first);
            assertThat(one.take(300)).doesNotContainAnyElementsOf(first);
        } finally {
            one.release();
            other.release();
        }
    }
}
