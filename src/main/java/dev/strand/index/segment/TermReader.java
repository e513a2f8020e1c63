package dev.strand.index.segment;

import dev.strand.Internal;
import dev.strand.analysis.Term;
import dev.strand.analysis.Word;
import dev.strand.problem.Deadline;
import dev.strand.strings.ByteStringSet;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;

/** A segment's words and phrases as one search sees them: under the index's current norms, and in some fields. */
public final class TermReader {

    /** Told of a word by its number in this segment. */
    public interface WordVisitor {
        void visit(int word, Postings postings);
    }

    private final InvertedIndex index;
    private final Phrases phrases;
    private final FieldSlots slots;
    private final int documents;
    private final FieldNorms norms;
    private final boolean allFields;

    /** Unless all fields count, the others weigh nothing in the norms. */
    TermReader(Phrases phrases, FieldSlots slots, int documents, FieldNorms norms, boolean allFields) {
        this.index = phrases.index();
        this.phrases = phrases;
        this.slots = slots;
        this.documents = documents;
        this.norms = norms;
        this.allFields = allFields;
    }

    /** The documents with these terms one after the other. */
    public Postings postings(List<Term> phrase, Deadline deadline) {
        if (phrase.size() == 1 && phrase.get(0).isSingle()) {
            return word(phrase.get(0).bytes());
        }
        if (phrase.size() == 1 && phrase.get(0).innerText() != null) {
            PostingsUnion union = newUnion();
            phrases.innerWords().of(phrase.get(0)).forEach(word -> {
                deadline.checkNowAndThen();
                union.add(index.postings().get(word, norms), 1);
            });
            return union.finish();
        }
        int pair = phrases.pairOf(phrase);
        return pair != ByteStringSet.ABSENT ? stored(pair) : trace(phrases.find(phrase, deadline));
    }

    @Internal
    public Postings word(byte[] key) {
        int term = index.find(key);
        if (term != ByteStringSet.ABSENT) {
            return stored(term);
        }
        return index.dictionary().has(key) ? byCharacters(key) : Postings.EMPTY;
    }

    /** For each phrase, which of some ascending documents have it. The work follows their number. */
    @Internal
    public List<boolean[]> holdersAmong(int[] docs, List<List<Term>> wanted, Deadline deadline) {
        PhraseProbe probe = new PhraseProbe(phrases, slots, norms, allFields, docs);
        List<boolean[]> holders = new ArrayList<>(wanted.size());
        for (List<Term> phrase : wanted) {
            holders.add(probe.holdersOf(phrase, deadline));
        }
        return holders;
    }

    /** Whether any document, live or not, has the term in any field. */
    @Internal
    public boolean has(Term term) {
        return phrases.has(term);
    }

    /** Visits each way but the typed one in which documents cut some letters, as the places where the words end. */
    @Internal
    public void forEachSegmentation(
            int[] typedEnds,
            List<Segmentations.Candidate> words,
            Deadline deadline,
            BiConsumer<int[], Postings> visitor) {
        new Segmentations(phrases, typedEnds, deadline, (ends, matches) -> visitor.accept(ends, trace(matches)))
                .search(words);
    }

    public PostingsUnion newUnion() {
        return new PostingsUnion(documents);
    }

    /** Adds every word with the prefix. */
    public void addStarting(byte[] prefix, PostingsUnion union) {
        FrequencySums sums = new FrequencySums(DocSet.all(documents));
        addStarting(prefix, sums);
        union.add(sums.finish(), 1);
    }

    /** The same for some documents. */
    @Internal
    public void addStarting(byte[] prefix, FrequencySums sums) {
        if (!sums.isEmpty()) {
            int first = index.prefixes().first(prefix);
            index.postings().addRange(first, index.prefixes().end(prefix, first), norms, sums);
            for (int word : index.dictionary().starting(prefix)) {
                sums.add(byCharacters(index.dictionary().words().get(word)), 1);
            }
        }
    }

    /** The documents with any word that has the prefix, all with one frequency. */
    public Postings anyStarting(byte[] prefix) {
        int first = index.prefixes().first(prefix);
        int end = index.prefixes().end(prefix, first);
        if (first == end) {
            return anyOfDictionary(index.dictionary().starting(prefix));
        }
        return allFields
                ? index.postings().anyOfRange(first, end)
                : Postings.uniform(index.postings().docsOfRange(first, end, norms));
    }

    /** Visits every word with the prefix, in key order, whatever its fields. */
    public void forEachStarting(byte[] prefix, WordVisitor visitor) {
        for (int word = index.prefixes().first(prefix), end = index.prefixes().end(prefix, word); word < end; word++) {
            visitor.visit(word, index.postings().get(word, norms));
        }
        for (int word : index.dictionary().starting(prefix)) {
            visitor.visit(
                    index.terms().strings().size() + word,
                    byCharacters(index.dictionary().words().get(word)));
        }
    }

    /** The key of the word that a visitor was given. */
    public byte[] key(int word) {
        int terms = index.terms().strings().size();
        return word < terms
                ? index.terms().strings().get(word)
                : index.dictionary().words().get(word - terms);
    }

    /** A word of the {@link DictionaryCounts} is found as a search would find it. No route asks for one by itself. */
    private Postings byCharacters(byte[] word) {
        List<Term> characters = Word.split(new String(word, StandardCharsets.UTF_8)).stream()
                .map(Word::term)
                .toList();
        return trace(phrases.find(characters, Deadline.NEVER));
    }

    private Postings anyOfDictionary(int[] words) {
        if (words.length == 0) {
            return Postings.EMPTY;
        }
        DocSet docs = DocSet.unspread(documents);
        for (int word : words) {
            byCharacters(index.dictionary().words().get(word)).addTo(docs);
        }
        return Postings.uniform(docs);
    }

    private Postings stored(int term) {
        return allFields ? index.postings().get(term, norms) : index.postings().getWithin(term, norms);
    }

    private Postings trace(Positions positions) {
        return new Tracer(slots, norms, documents).trace(positions);
    }
}
