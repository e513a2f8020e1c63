package dev.strand.query.words;

/** A misspelt word, and one that led to hits in its place. */
public record Correction(String from, String to) {}
