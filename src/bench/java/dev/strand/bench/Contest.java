package dev.strand.bench;

import java.util.List;

/**
 * Documents, how each engine is set up for them, and the searches.
 *
 * @param documents each has an {@code id}
 * @param settings Strand's, quoted with {@code '}
 * @param properties OpenSearch's mapping of the fields, likewise
 */
record Contest(List<Object> documents, String settings, String properties, List<Workload> workloads) {}
