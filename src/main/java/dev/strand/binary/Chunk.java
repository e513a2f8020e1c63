package dev.strand.binary;

/** Moves part of an array to or from a buffer, and leaves the buffer's position where it is. */
interface Chunk {

    void copy(int from, int count);
}
