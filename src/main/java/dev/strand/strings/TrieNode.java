package dev.strand.strings;

/** A subtree of a {@link KeywordTrie}: one keyword, or a branch over several. */
sealed interface TrieNode permits Keyword, TrieBranch {

    /** The highest ranked keyword below. Its key also spells the path to this node, so edges store no text. */
    Keyword best();

    /** How many leading bytes all keys below share. */
    int depth();

    /** How many keywords are below. */
    int size();
}
