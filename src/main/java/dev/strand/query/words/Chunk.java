package dev.strand.query.words;

import dev.strand.analysis.Folding;
import dev.strand.analysis.MappedText;
import dev.strand.analysis.Word;
import dev.strand.analysis.WordScanner;
import dev.strand.index.LiveSegment;
import dev.strand.index.segment.DocSet;
import dev.strand.query.words.Query.Text;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** A word or phrase that a query asks for, with the readings that have been found for it. As a step, it is as typed. */
final class Chunk implements Step {

    private final String query;
    private final Text text;
    private final int number;
    private final boolean isFree;

    /** Any of these is the chunk as typed. There are none for a stop word that is left out. */
    private final List<Clause> typed = new ArrayList<>(2);

    private final List<Reading> readings = new ArrayList<>(0);
    private boolean perhapsStopWord;

    /** Where in the query each word starts and ends. Only forgiving needs it. */
    private int[] bounds = {};

    /** Takes whether it is free of {@code AND} and {@code OR}. */
    Chunk(String query, Text text, int number, boolean isFree) {
        this.isFree = isFree;
        this.query = query;
        this.text = text;
        this.number = number;
    }

    Text text() {
        return text;
    }

    List<Word> words() {
        return text.words();
    }

    int number() {
        return number;
    }

    void addTyped(Clause clause) {
        typed.add(clause);
    }

    /** About how many documents have it as typed. Zero only if none has. */
    @Override
    public int documents() {
        int documents = 0;
        for (Clause clause : typed) {
            documents = Math.max(documents, clause.documents());
        }
        return documents;
    }

    boolean isRequired() {
        return !typed.isEmpty();
    }

    boolean isForgivable() {
        return isRequired() && !text.quoted();
    }

    /** Whether a best match may lack it. */
    boolean isDispensable() {
        return isFree && isForgivable();
    }

    /** Whether it is unfinished, and may as well be the stop word that it spells so far. */
    boolean isPerhapsStopWord() {
        return perhapsStopWord;
    }

    void markPerhapsStopWord() {
        perhapsStopWord = true;
    }

    void add(Reading reading) {
        if (readings.stream().noneMatch(known -> known.clause() == reading.clause())) {
            readings.add(reading);
        }
    }

    List<Reading> readings(Leniency leniency) {
        return readings.stream()
                .filter(reading -> reading.leniency().compareTo(leniency) <= 0)
                .toList();
    }

    boolean has(Leniency leniency) {
        return (perhapsStopWord && leniency == Leniency.VARIANT)
                || readings.stream().anyMatch(reading -> reading.leniency() == leniency);
    }

    /** Where in the query its first word starts. */
    int start() {
        return bounds()[0];
    }

    int end() {
        return bounds()[bounds().length - 1];
    }

    /** As it was typed, from its first word to its last. */
    String written() {
        return writtenThrough(this);
    }

    /** As {@code IT} is. One capital only starts a sentence. */
    boolean isInCapitals() {
        return text.end() - text.start() > 1
                && Character.isUpperCase(query.charAt(text.start()))
                && Character.isUpperCase(query.charAt(text.end() - 1));
    }

    String writtenThrough(Chunk last) {
        return query.substring(start(), last.end());
    }

    /** The same with some of its words replaced, by their numbers. */
    String writtenWith(Map<Integer, String> replacements) {
        StringBuilder written = new StringBuilder();
        int copied = start();
        for (int word = 0; 2 * word < bounds().length; word++) {
            if (replacements.containsKey(word) && bounds()[2 * word] >= copied) {
                written.append(query, copied, bounds()[2 * word]).append(replacements.get(word));
                copied = bounds()[2 * word + 1];
            }
        }
        return written.append(query, copied, end()).toString();
    }

    /** Whether nothing but a gap comes between the two: no operator, quote or excluded word. */
    boolean isFollowedBy(Chunk next) {
        return !text.quoted()
                && !next.text.quoted()
                && !text.prefix()
                && Objects.equals(text.fields(), next.text.fields())
                && text.end() <= next.text.start()
                && query.substring(text.end(), next.text.start())
                        .codePoints()
                        .noneMatch(between -> Character.isLetterOrDigit(between) || between == '(' || between == ')');
    }

    @Override
    public void retainIn(DocSet docs, int segment) {
        if (typed.size() == 1) {
            typed.get(0).in(segment).retainIn(docs);
        } else {
            at(Leniency.TYPED).retainIn(docs, segment);
        }
    }

    @Override
    public void addTo(DocSet docs, DocSet candidates, int segment) {
        for (Clause clause : typed) {
            clause.in(segment).addTo(docs);
        }
    }

    @Override
    public boolean requires(Clause sought) {
        return typed.size() == 1 && typed.get(0) == sought;
    }

    @Override
    public DocSet matchesIn(LiveSegment live, int segment) {
        return listedIn(live, segment);
    }

    @Override
    public Step at(Leniency leniency) {
        if (perhapsStopWord && leniency != Leniency.TYPED) {
            return Step.everything();
        }
        List<Step> ways = new ArrayList<>();
        typed.forEach(clause -> ways.add(new Step.Holding(clause)));
        readings(leniency).forEach(reading -> ways.add(reading.step()));
        return ways.size() == 1 ? ways.get(0) : new Step.Union(ways);
    }

    @Override
    public String toString() {
        return typed.toString();
    }

    private int[] bounds() {
        if (bounds.length == 0) {
            MappedText folded = Folding.fold(query.substring(text.start(), text.end()));
            IntArrayList found = new IntArrayList();
            for (WordScanner word = new WordScanner(folded); word.next(); ) {
                found.add(text.start() + folded.originalStart(word.start()));
                found.add(text.start() + folded.originalEnd(word.endWithSymbol()));
            }
            bounds = found.isEmpty() ? new int[] {text.start(), text.end()} : found.toIntArray();
        }
        return bounds;
    }
}
