package dev.strand.query.words;

import dev.strand.analysis.Word;
import dev.strand.query.words.Neighbourhood.Neighbour;
import dev.strand.query.words.Reading.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Finds what a chunk was meant to be, if one of its words is misspelt. */
public final class Typos {

    /** The shortest word that may have a typo. */
    public static final int LENGTH_FOR_ONE = 4;

    /** Of the words of one chunk. It bounds the work on a long path or address. */
    private static final int MAX_MENDED = 6;

    private final Survey survey;
    private final Expander expander;
    private final Readings readings;
    private final WordOptions options;

    Typos(Survey survey, Readings readings, WordOptions options) {
        this.survey = survey;
        this.readings = readings;
        this.expander = readings.expander();
        this.options = options;
    }

    /** For a query that finds something as it is: a lone word that no document has becomes its nearest whole words. */
    void readUnknownWord(Chunk chunk) {
        if (!chunk.text().isPhrase() && expander.documents(chunk) == 0) {
            propose(chunk, Map.of(), 0, around(chunk, 0).finished().nearest(), Leniency.TYPO, 1);
        }
    }

    /**
     * Mends each word that no document has. A word that few have may be meant for a commoner one.
     *
     * @param documents how many have the chunk in some form
     */
    void readLikely(Chunk chunk, int documents) {
        if (documents == 0) {
            Map<Integer, List<Neighbour>> unknown = unknownWords(chunk);
            Map<Integer, Neighbour> likeliest = likeliest(unknown);
            unknown.forEach((word, neighbours) -> propose(chunk, likeliest, word, neighbours, Leniency.TYPO, 1));
        } else if (documents <= Readings.FEW) {
            // The more documents agree on a spelling, the more must be against it: 1 for 1, 5 for 3, 50 for 10.
            int least = (documents * documents + 1) / 2;
            for (int word : mendable(chunk)) {
                if (mayBeCommoner(chunk, word, least)) {
                    propose(chunk, Map.of(), word, around(chunk, word).inAtLeast(least), Leniency.TYPO, least);
                }
            }
        }
    }

    /** Mends any one word, right as it may seem. Only for a chunk that has other words to choose by. */
    void readGuesses(Chunk chunk, int edits) {
        Map<Integer, Neighbour> likeliest = chunk.text().isPhrase() ? likeliest(unknownWords(chunk)) : Map.of();
        for (int word : mendable(chunk)) {
            propose(chunk, likeliest, word, around(chunk, word).inContext(edits), Leniency.GUESS, 1);
        }
    }

    /** However one word is mended, the chunk is as rare as its others are, unless it then spells a synonym. */
    private boolean mayBeCommoner(Chunk chunk, int mended, int least) {
        return expander.synonymTable().longest() > 1
                || IntStream.range(0, Math.min(MAX_MENDED, chunk.words().size()))
                        .allMatch(word -> word == mended || mayBeIn(least, chunk, word));
    }

    private boolean mayBeIn(int documents, Chunk chunk, int number) {
        Word word = chunk.words().get(number);
        long started = isUnfinished(chunk, number) ? survey.occurrencesStarting(word.text(), documents) : 0;
        return started + expander.documents(List.of(word), false) >= documents;
    }

    private Map<Integer, List<Neighbour>> unknownWords(Chunk chunk) {
        Map<Integer, List<Neighbour>> unknown = new TreeMap<>();
        for (int word : mendable(chunk)) {
            if (expander.documents(List.of(chunk.words().get(word)), isUnfinished(chunk, word)) == 0) {
                unknown.put(word, around(chunk, word).nearest());
            }
        }
        return unknown;
    }

    private static Map<Integer, Neighbour> likeliest(Map<Integer, List<Neighbour>> unknown) {
        Map<Integer, Neighbour> likeliest = new TreeMap<>();
        unknown.forEach((word, neighbours) -> neighbours.stream().limit(1).forEach(best -> likeliest.put(word, best)));
        return likeliest;
    }

    /** The numbers of the first few words that are long enough. */
    private List<Integer> mendable(Chunk chunk) {
        List<Integer> words = new ArrayList<>();
        for (int word = 0; word < chunk.words().size() && words.size() < MAX_MENDED; word++) {
            if (options.typoRules().mayMend(chunk.words().get(word))) {
                words.add(word);
            }
        }
        return words;
    }

    private Neighbourhood around(Chunk chunk, int word) {
        return new Neighbourhood(
                survey, chunk.words().get(word), isUnfinished(chunk, word), options.wantsBest(), options.typoRules());
    }

    private static boolean isUnfinished(Chunk chunk, int word) {
        return chunk.text().prefix() && word == chunk.words().size() - 1;
    }

    /** Tries each neighbour for one word, with some others replaced too. At least so many must have the result. */
    private void propose(
            Chunk chunk,
            Map<Integer, Neighbour> others,
            int word,
            List<Neighbour> neighbours,
            Leniency leniency,
            int least) {
        for (Neighbour neighbour : neighbours) {
            Map<Integer, Neighbour> replaced = new TreeMap<>(others);
            replaced.put(word, neighbour);
            Map<Integer, String> texts = new TreeMap<>();
            List<Correction> corrections = new ArrayList<>();
            replaced.forEach((at, with) -> {
                texts.put(at, with.text());
                corrections.add(new Correction(chunk.words().get(at).spelling(), with.text()));
            });
            Neighbour last = replaced.get(chunk.words().size() - 1);
            boolean unfinished = last == null ? chunk.text().prefix() : last.unfinished();
            String written = chunk.writtenWith(texts);
            String shown = last != null && unfinished ? null : written;
            Wording wording = new Wording(Word.split(written), unfinished, shown, corrections);
            double cost =
                    replaced.values().stream().mapToDouble(Neighbour::cost).sum();
            if (readings.documents(chunk, wording) >= least) {
                readings.propose(chunk, chunk, wording, leniency, cost);
            }
            proposeSynonyms(chunk, written, corrections, leniency, cost);
        }
    }

    /** Mended, the chunk may spell a synonym together with its neighbours: {@code new yrok}. */
    private void proposeSynonyms(
            Chunk chunk, String mended, List<Correction> corrections, Leniency leniency, double cost) {
        int longest = expander.synonymTable().longest();
        List<Chunk> chunks = readings.chunks();
        for (int from = Math.max(0, chunk.number() - longest + 1); from <= chunk.number(); from++) {
            Chunk first = chunks.get(from);
            for (int to = readings.endOfRun(first, longest); to > Math.max(chunk.number(), from + 1); to--) {
                List<String> texts = new ArrayList<>();
                chunks.subList(from, to).forEach(part -> texts.add(part == chunk ? mended : part.written()));
                String written = String.join(" ", texts);
                List<Word> words = Word.split(written);
                if (expander.synonyms(words, chunk.text().fields()) != null) {
                    Wording wording = new Wording(words, false, written, corrections);
                    readings.propose(first, chunks.get(to - 1), wording, leniency, cost);
                }
            }
        }
    }
}
