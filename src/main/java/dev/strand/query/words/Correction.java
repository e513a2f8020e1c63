package dev.strand.query.words;

/** A word that no document has, and one that was searched for in its place. */
public record Correction(String from, String to) {}
