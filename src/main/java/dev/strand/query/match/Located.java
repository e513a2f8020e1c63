package dev.strand.query.match;

import java.util.List;

/** How often something was found, and the first of the places. */
public record Located<T>(long count, List<T> first) {}
