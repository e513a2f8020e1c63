package dev.strand.index.segment;

/** A searched field as one segment knows it. The totals include documents that were deleted since. */
public record SegmentField(String name, float weight, FieldTotals totals) {}
