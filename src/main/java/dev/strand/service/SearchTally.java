package dev.strand.service;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** Searches that have not been counted yet. Each thread has a stripe nearly to itself, so none waits for another. */
public final class SearchTally {

    private static final int STRIPES = 32;
    private static final int MAX_STRIPE_CHARACTERS = 1 << 17;

    private final Stripe[] stripes = new Stripe[STRIPES];

    public SearchTally() {
        Arrays.setAll(stripes, i -> new Stripe());
    }

    /** Says whether so much has piled up that the caller should drain it. */
    public boolean add(String query) {
        return stripes[System.identityHashCode(Thread.currentThread()) % STRIPES].add(query);
    }

    /** Takes all that was added before this call. */
    public Map<String, Long> drain() {
        Map<String, Long> all = new HashMap<>();
        for (Stripe stripe : stripes) {
            stripe.take().forEach((query, count) -> all.merge(query, count, Long::sum));
        }
        return all;
    }

    private static final class Stripe {

        private Map<String, Long> counts = new HashMap<>();
        private int characters;

        synchronized boolean add(String query) {
            characters += counts.merge(query, 1L, Long::sum) == 1 ? query.length() : 0;
            return characters > MAX_STRIPE_CHARACTERS;
        }

        synchronized Map<String, Long> take() {
            Map<String, Long> taken = counts;
            counts = new HashMap<>();
            characters = 0;
            return taken;
        }
    }
}
