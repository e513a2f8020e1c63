package dev.strand.strings;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A subtree of few keywords, packed into one array. Nodes of their own would take five times the memory.
 *
 * @param packed most documents first, and for each its documents, its occurrences and the length of its key past the
 *     depth, as varints, and then that part of the key
 * @param spellings in the same order, each packed and after its length, or null if no keyword has any
 */
record TrieLeaf(
        int depth,
        Keyword best,
        Keyword commonest,
        int size,
        long occurrences,
        byte[] packed,
        byte @Nullable [] spellings)
        implements TrieNode {

    /** A change repacks a whole leaf. At 64, a dictionary takes 22 bytes a word, and larger leaves slow look-ups. */
    static final int MAX_SIZE = 64;

    /** This, its array's header, and a keyword with its key's. */
    private static final int OBJECT_BYTES = 132;

    /** Takes at least one keyword. Reorders the list. */
    static TrieLeaf of(List<Keyword> keywords) {
        keywords.sort(Keyword::byDocuments);
        int depth = sharedLength(keywords);
        Keyword commonest = keywords.get(0);
        long occurrences = 0;
        boolean respelled = false;
        Varints.Writer packed = new Varints.Writer(16 * keywords.size());
        for (Keyword keyword : keywords) {
            commonest = Keyword.byOccurrences(keyword, commonest) < 0 ? keyword : commonest;
            occurrences += keyword.occurrences();
            respelled |= keyword.spellings() != Spellings.NONE;
            packed.write(keyword.documents());
            packed.write(keyword.occurrences());
            packed.write(keyword.key().length - depth);
            packed.write(keyword.key(), depth, keyword.key().length);
        }
        byte[] spellings = respelled ? spellingsOf(keywords) : null;
        return new TrieLeaf(
                depth, keywords.get(0), commonest, keywords.size(), occurrences, packed.toArray(), spellings);
    }

    private static byte[] spellingsOf(List<Keyword> keywords) {
        Varints.Writer all = new Varints.Writer(16 * keywords.size());
        for (Keyword keyword : keywords) {
            byte[] own = keyword.spellings().packed();
            all.write(own.length);
            all.write(own, 0, own.length);
        }
        return all.toArray();
    }

    /** The length of the prefix that all keys share. */
    static int sharedLength(List<Keyword> keywords) {
        byte[] first = keywords.get(0).key();
        int shared = first.length;
        for (Keyword keyword : keywords) {
            int mismatch = Arrays.mismatch(first, 0, shared, keyword.key(), 0, Math.min(shared, keyword.key().length));
            shared = mismatch < 0 ? shared : mismatch;
        }
        return shared;
    }

    @Override
    public long memoryBytes() {
        long bytes = (long) OBJECT_BYTES + packed.length + best.key().length;
        return spellings == null ? bytes : bytes + Spellings.TYPICAL_BYTES + spellings.length;
    }

    /** Those that start with the prefix, whose first {@code depth} bytes are known to match. Most documents first. */
    List<Keyword> keywords(byte[] prefix) {
        List<Keyword> keywords = new ArrayList<>(size + 1);
        int rest = prefix.length - depth;
        for (Cursor cursor = new Cursor(this); cursor.next(); ) {
            if (rest <= 0
                    || (rest <= cursor.end - cursor.start
                            && Arrays.equals(
                                    packed, cursor.start, cursor.start + rest, prefix, depth, prefix.length))) {
                keywords.add(cursor.keyword());
            }
        }
        return keywords;
    }

    List<Keyword> keywords() {
        return keywords(new byte[0]);
    }

    /** Steps through a leaf, and makes a keyword only when asked. */
    static final class Cursor {

        private final TrieLeaf leaf;
        private int index = -1;

        /** Where its counts are. Most keys are passed over, so those are read only when asked for. */
        private int counts;

        private int start;
        private int end;

        // The spellings that were last asked for. They too are passed over only when needed.
        private int spellingsIndex;
        private int spellingsStart;

        Cursor(TrieLeaf leaf) {
            this.leaf = leaf;
        }

        boolean next() {
            byte[] packed = leaf.packed;
            if (end == packed.length) {
                return false;
            }
            index++;
            counts = end;
            int length = Varints.after(packed, Varints.after(packed, counts));
            start = Varints.after(packed, length);
            end = start + (start == length + 1 ? packed[length] : new Varints.Reader(packed, length).readInt());
            return true;
        }

        int documents() {
            return new Varints.Reader(leaf.packed, counts).readInt();
        }

        /** Where the key's part past the depth starts in the packed array. */
        int start() {
            return start;
        }

        int end() {
            return end;
        }

        Keyword keyword() {
            if (index == 0) {
                return leaf.best;
            }
            byte[] key = Arrays.copyOf(leaf.best.key(), leaf.depth + end - start);
            System.arraycopy(leaf.packed, start, key, leaf.depth, end - start);
            Varints.Reader reader = new Varints.Reader(leaf.packed, counts);
            int documents = reader.readInt();
            return new Keyword(
                    key,
                    documents,
                    reader.read(),
                    leaf.spellings == null ? Spellings.NONE : spellingsIn(leaf.spellings));
        }

        private Spellings spellingsIn(byte[] all) {
            Varints.Reader reader = new Varints.Reader(all, spellingsStart);
            for (; spellingsIndex < index; spellingsIndex++) {
                reader.skip(reader.readInt());
            }
            spellingsStart = reader.position();
            int from = reader.skip(reader.readInt());
            return from == reader.position()
                    ? Spellings.NONE
                    : Spellings.unpack(Arrays.copyOfRange(all, from, reader.position()));
        }
    }
}
