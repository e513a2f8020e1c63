package dev.strand.index;

import dev.strand.document.Document;

/** A document on a page of results. */
public interface Hit {
    String id();

    Document document();

    /** Zero where nothing was ranked. */
    float score();
}
