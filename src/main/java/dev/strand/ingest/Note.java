package dev.strand.ingest;

/** A guess that an import made, for the client to check. */
public record Note(String code, String message) {}
