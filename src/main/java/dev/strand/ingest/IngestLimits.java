package dev.strand.ingest;

import dev.strand.problem.Limit;

/** The limits that hold while documents are read. */
public interface IngestLimits {

    Limit batch();

    Limit document();

    Limit nesting();

    Limit fields();

    Limit fieldName();

    Limit id();
}
