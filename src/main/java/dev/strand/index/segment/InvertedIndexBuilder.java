package dev.strand.index.segment;

import dev.strand.analysis.Aliases;
import dev.strand.analysis.Language;
import dev.strand.analysis.MappedText;
import dev.strand.analysis.Signs;
import dev.strand.analysis.Spelling;
import dev.strand.analysis.Stemmer;
import dev.strand.analysis.Term;
import dev.strand.analysis.Word;
import dev.strand.analysis.WordScanner;
import dev.strand.strings.ByteStringSet;
import dev.strand.strings.ByteStrings;
import dev.strand.strings.CompactInts;
import dev.strand.strings.PrefixRanges;
import dev.strand.strings.SortedLists;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Notes the term at each position as the text goes by, then inverts that with one counting sort. */
final class InvertedIndexBuilder {

    private static final int GAP = -1;
    private static final int MAX_HEADING_BYTES = 512;

    // About what the index takes, with its words in the trie.
    private static final long BYTES_A_POSITION = 4;
    private static final long BYTES_A_TERM = 70;
    private static final long BYTES_A_SPELLING = 36;

    /** Of the room, one part in so many is for bit sets. They also get what the pairs leave. */
    private static final int BIT_SETS_SHARE = 5;

    private final ByteStringSet terms = new ByteStringSet(32, 256);
    private final IntArrayList termAtPosition = new IntArrayList();

    /** Pairs of a position and a further term there: a stem, {@code c++} at its {@code c}, a heading at its start. */
    private final IntArrayList extraTerms = new IntArrayList();

    private final BitSet pauses = new BitSet(0);
    private final TermSpellings.Builder spellings;
    private final DictionaryCounts.Builder dictionary;
    private final Workspace workspace;

    private final Stemmer stemmer;
    private final boolean hasLanguage;

    /** A sign takes no position of its own, or it would part a phrase. It shares that of the next word. */
    private final Aliases.Sink aliases = (alias, start, end) -> addExtra(nextPosition(), term(alias));

    /** Stemming takes far longer than a look-up, and most words recur. Keyed by term, for words without accents. */
    private final Int2IntMap stems = new Int2IntOpenHashMap();

    InvertedIndexBuilder(@Nullable Language language, Workspace workspace) {
        this.stemmer = new Stemmer(language);
        this.hasLanguage = language != null;
        this.spellings = new TermSpellings.Builder(workspace);
        this.dictionary = new DictionaryCounts.Builder(workspace);
        this.workspace = workspace;
    }

    /** Adds the words of one value, and returns how many there were. */
    int add(int doc, MappedText value, boolean isHeading) {
        int first = nextPosition();
        int runStart = 0;
        int runEnd = 0;
        int gap = 0;
        for (WordScanner word = new WordScanner(value); word.next(); gap = word.end()) {
            if (word.isApart()) {
                pauses.set(nextPosition());
            }
            Signs.forEach(value, gap, word.start(), aliases);
            Aliases.forEach(value, word.start(), word.end(), stemmer, aliases);
            if (word.isUnspaced()) {
                if (!word.isGlued()) {
                    dictionary.addRun(doc, value, runStart, runEnd);
                    runStart = word.start();
                }
                runEnd = word.end();
                addCharacter(value, word);
            } else {
                addWord(value, word);
            }
        }
        dictionary.addRun(doc, value, runStart, runEnd);
        Signs.forEach(value, gap, value.bytes().length, aliases);
        int words = nextPosition() - first;
        if (isHeading && words > 0 && value.bytes().length <= MAX_HEADING_BYTES) {
            Term.headingsOf(value.original()).forEach(heading -> addExtra(first, term(heading)));
        }
        termAtPosition.add(GAP);
        return words;
    }

    int nextPosition() {
        return termAtPosition.size();
    }

    /** Takes the heap that the index should stay within. What its terms leave of that buys speed. */
    InvertedIndex build(FieldSlots slots, FieldNorms ownNorms, int documents, long room) {
        long share = room / BIT_SETS_SHARE;
        BitSetPlan.Budget budget = new BitSetPlan.Budget(share, share + addPairs(room - share));
        ByteStrings unsorted = terms.strings();
        int[] counts = new int[unsorted.size()];
        forEachOccurrence((term, position) -> counts[term]++);
        int[][] forms = stemStream().forms(counts);
        IntPredicate isOwnStem = term -> forms[term].length == 1 && spellsWord(term, forms[term][0]);
        BitSet stored = new BitSet(counts.length);
        for (int term = 0; term < counts.length; term++) {
            stored.set(term, !isOwnStem.test(term) && !isAlwaysSpeltSo(term, counts));
        }
        int[] order = stored.stream().toArray();
        IntArrays.quickSort(order, unsorted::compare);

        ByteStringSet sorted = new ByteStringSet(
                order.length, Arrays.stream(order).map(unsorted::length).sum());
        int[] starts = new int[order.length + 1];
        int[] ranks = new int[counts.length];
        for (int rank = 0; rank < order.length; rank++) {
            int term = order[rank];
            sorted.add(unsorted.get(term), 0, unsorted.length(term));
            ranks[term] = rank;
            starts[rank + 1] = starts[rank] + (forms[term].length == 1 ? 0 : counts[term]);
        }
        int[] positions = invert(starts, ranks, term -> stored.get(term) && forms[term].length != 1);
        BitSet minor = minorTerms(forms);
        BitSetPlan plan = new BitSetPlan(documents, budget, rank -> minor.get(order[rank]), starts);
        PostingsTable postings = new PostingsBuilder(slots, ownNorms, documents, plan).build(starts, positions);
        dropPositions(rank -> forms[order[rank]].length > 1, starts, positions);
        BitSet ownStems = new BitSet(0);
        IntStream.range(0, counts.length).filter(isOwnStem).forEach(stem -> ownStems.set(ranks[forms[stem][0]]));
        return new InvertedIndex(
                sorted,
                new PrefixRanges(sorted.strings().pack()),
                StemForms.of(
                        sorted.strings(),
                        rank -> Arrays.stream(forms[order[rank]])
                                .map(word -> ranks[word])
                                .toArray(),
                        (BitSet) ownStems.clone()),
                new CompactInts(starts),
                new SortedLists(positions, starts[order.length]),
                new Memo<>(),
                (BitSet) pauses.clone(),
                postings,
                spellings.build(order),
                dictionary.build());
    }

    /** Those that are seldom among a query's words: pairs, and the forms that a stem joins. */
    private BitSet minorTerms(int[][] forms) {
        BitSet minor = new BitSet();
        for (int term = 0; term < forms.length; term++) {
            if (Term.isPair(terms.strings().byteAt(term, 0))) {
                minor.set(term);
            } else if (forms[term].length > 1) {
                Arrays.stream(forms[term]).forEach(minor::set);
            }
        }
        return minor;
    }

    /** Whether it is for accents that its {@link AccentedWord word} always has. */
    private boolean isAlwaysSpeltSo(int term, int[] counts) {
        if (!Term.isAccented(terms.strings().byteAt(term, 0))) {
            return false;
        }
        byte[] word = AccentedWord.of(terms.strings().get(term)).folded();
        return counts[term] == counts[terms.find(word)];
    }

    private boolean spellsWord(int stem, int word) {
        byte[] marked = terms.strings().get(stem);
        return terms.strings().holds(word, marked, 1, marked.length);
    }

    /** Takes where each term's positions start, by its rank. */
    private int[] invert(int[] starts, int[] ranks, IntPredicate hasPositions) {
        int[] positions = new int[starts[starts.length - 1]];
        int[] nextFree = new int[ranks.length];
        Arrays.setAll(nextFree, term -> hasPositions.test(term) ? starts[ranks[term]] : -1);
        forEachOccurrence((term, position) -> {
            if (nextFree[term] >= 0) {
                positions[nextFree[term]++] = position;
            }
        });
        return positions;
    }

    /** Closes the gaps, and moves the starts. */
    private static void dropPositions(IntPredicate isDropped, int[] starts, int[] positions) {
        for (int rank = 0, from = 0; rank + 1 < starts.length; rank++) {
            int kept = isDropped.test(rank) ? 0 : starts[rank + 1] - from;
            System.arraycopy(positions, from, positions, starts[rank], kept);
            from = starts[rank + 1];
            starts[rank + 1] = starts[rank] + kept;
        }
    }

    /** Returns what is left of the room, which may be less than nothing. */
    private long addPairs(long room) {
        ByteStrings known = terms.strings();
        int[] stream = termAtPosition.elements();
        int[] occurrences = FrequentPairs.occurrences(stream, nextPosition(), known.size());
        FrequentPairs.Visitor adder = (first, second, positions) -> {
            int next = known.size();
            // A pair may be of both kinds.
            if (term(Term.pair(known.text(first), known.text(second))) == next) {
                workspace.grow((long) positions.size() * Workspace.PER_POSITION);
                positions.forEach(position -> addExtra(position, next));
            }
        };
        JoinedPairs.forEach(stream, nextPosition(), terms, occurrences, adder);
        // With a language, phrases are looked up by their stems.
        FrequentPairs frequent = hasLanguage
                ? stemStream().frequentPairs()
                : new FrequentPairs(stream, nextPosition(), occurrences, term -> Term.isWord(known.byteAt(term, 0)));
        long occupied = (long) nextPosition() + extraTerms.size() / 2;
        long taken = BYTES_A_POSITION * occupied + BYTES_A_TERM * known.size() + BYTES_A_SPELLING * spellings.words();
        return frequent.forEach(room - taken, adder);
    }

    private StemStream stemStream() {
        return new StemStream(terms.strings(), termAtPosition, hasLanguage ? extraTerms : new IntArrayList(0));
    }

    private void addWord(MappedText value, WordScanner word) {
        if (word.endWithSymbol() > word.end()) {
            int withSymbol = term(value.bytes(), word.start(), word.endWithSymbol());
            spellings.add(withSymbol, Spelling.of(value, word.start(), word.endWithSymbol()));
            addExtra(nextPosition(), withSymbol);
        }
        int term = term(value.bytes(), word.start(), word.end());
        String spelling = Spelling.of(value, word.start(), word.end());
        spellings.add(term, spelling);
        if (spelling != null) {
            addExtra(nextPosition(), term(Term.accented(terms.strings().text(term), spelling)));
        }
        if (hasLanguage) {
            addStems(term, value, word, spelling == null);
        }
        termAtPosition.add(term);
    }

    private void addStems(int term, MappedText value, WordScanner at, boolean isPlain) {
        if (isPlain && stems.containsKey(term)) {
            workspace.grow(Workspace.PER_POSITION);
            addExtra(nextPosition(), stems.get(term));
            return;
        }
        for (Term stem : stemmer.terms(Word.of(value, at.start(), at.end(), false))) {
            int stemTerm = term(stem);
            addExtra(nextPosition(), stemTerm);
            if (isPlain) {
                stems.put(term, stemTerm);
            }
        }
    }

    private void addCharacter(MappedText value, WordScanner word) {
        byte[] term = new byte[1 + word.end() - word.start()];
        term[0] = Term.CHARACTER;
        System.arraycopy(value.bytes(), word.start(), term, 1, term.length - 1);
        termAtPosition.add(term(term, 0, term.length));
    }

    private void addExtra(int position, int term) {
        extraTerms.add(position);
        extraTerms.add(term);
    }

    private int term(Term term) {
        byte[] bytes = term.bytes();
        return term(bytes, 0, bytes.length);
    }

    private int term(byte[] bytes, int start, int end) {
        int known = terms.strings().size();
        int term = terms.add(bytes, start, end);
        workspace.grow(Workspace.PER_POSITION);
        if (term == known) {
            workspace.growByTerm(end - start);
        }
        return term;
    }

    /** Each term's positions come in ascending order, since no term is both a first and a further one. */
    private void forEachOccurrence(OccurrenceVisitor visitor) {
        int[] stream = termAtPosition.elements();
        for (int position = 0; position < termAtPosition.size(); position++) {
            if (stream[position] != GAP) {
                visitor.visit(stream[position], position);
            }
        }
        for (int i = 0; i < extraTerms.size(); i += 2) {
            visitor.visit(extraTerms.getInt(i + 1), extraTerms.getInt(i));
        }
    }

    private interface OccurrenceVisitor {
        void visit(int term, int position);
    }
}
