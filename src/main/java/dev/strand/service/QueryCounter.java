package dev.strand.service;

import dev.strand.query.QueryCounts;
import java.util.Map;

/** The hot queries of one index. A change is durable when it returns. */
public interface QueryCounter {
    /** With every search so far. */
    QueryCounts current();

    /** Counts part of a log. */
    void add(Map<String, Long> searches);

    void forget(String query);

    void forgetAll();
}
