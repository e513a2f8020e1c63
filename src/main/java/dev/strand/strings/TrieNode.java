package dev.strand.strings;

/** A subtree of a {@link KeywordTrie}, which knows enough of its keywords that most questions end here. */
sealed interface TrieNode permits TrieLeaf, TrieBranch {

    /** The keyword with the most documents. Its key also spells the path to this node, so edges store no text. */
    Keyword best();

    /** The keyword with the most occurrences. */
    Keyword commonest();

    /** How many leading bytes all keys share. */
    int depth();

    /** How many keywords there are. */
    int size();

    long occurrences();

    /** The heap that this subtree holds, with compressed pointers. */
    long memoryBytes();
}
