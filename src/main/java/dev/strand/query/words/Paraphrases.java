package dev.strand.query.words;

import dev.strand.analysis.Word;
import dev.strand.query.words.Survey.Found;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The readings that led to a match, and the whole queries that they make, likeliest first. A reading is as likely as
 * it is cheap and as it is common among the matches, so the other words of the query decide among candidates.
 */
final class Paraphrases {

    /** Enough for the headings that a page of hits can have. */
    private static final int BEAM = 16;

    /** For a reading beside matches as typed. It is more than slips and rarity ever add up to. */
    private static final double NEEDLESS = 100;

    private static final String TYPED = "typed";
    private static final String LACKING = "lacking";

    /**
     * One way in which some matches have a chunk.
     *
     * @param reading null if they have it as typed, or lack it
     */
    record Option(Chunk chunk, @Nullable Reading reading, boolean lacks, double cost) {

        int end() {
            return reading == null ? chunk.number() + 1 : reading.to();
        }

        List<Word> words() {
            return lacks
                    ? List.of()
                    : reading == null ? chunk.words() : reading.wording().words();
        }

        boolean isUnfinished() {
            return reading == null
                    ? !lacks && chunk.text().prefix()
                    : reading.wording().unfinished();
        }
    }

    /** Options that cover the query from end to end. */
    record Paraphrase(List<Option> options, double cost) {

        List<Word> words() {
            List<Word> words = new ArrayList<>(options.size());
            for (Option option : options) {
                // Mostly there is one, which addAll would copy to an array first.
                for (int i = 0; i < option.words().size(); i++) {
                    words.add(option.words().get(i));
                }
            }
            return words;
        }

        boolean isUnfinished() {
            return !options.isEmpty() && options.get(options.size() - 1).isUnfinished();
        }

        boolean isWithin(Leniency leniency) {
            return options.stream()
                    .allMatch(option ->
                            option.reading == null || option.reading.leniency().compareTo(leniency) <= 0);
        }

        private long lacking() {
            return options.stream()
                    .filter(option -> option.lacks && !option.chunk.isPerhapsStopWord())
                    .count();
        }

        private Paraphrase then(Option next) {
            List<Option> longer = new ArrayList<>(options);
            longer.add(next);
            return new Paraphrase(longer, cost + next.cost);
        }
    }

    private final Survey survey;
    private final Interpretation interpretation;

    /** For each chunk, cheapest first. A query that is taken literally needs none. */
    private final List<List<Option>> options = new ArrayList<>();

    private final List<Paraphrase> all;

    Paraphrases(Survey survey, Interpretation interpretation) {
        this.survey = survey;
        this.interpretation = interpretation;
        if (isLiteral()) {
            this.all = List.of(literal());
        } else {
            interpretation.chunks().forEach(chunk -> options.add(optionsOf(chunk)));
            this.all = withTheLikeliestFirst(cheapest());
        }
    }

    /** The first is the likeliest. A common typo may so outweigh a variant that one document has by chance. */
    List<Paraphrase> all() {
        return all;
    }

    /** Those readings of a chunk that led to a match, cheapest first. Only if something was forgiven. */
    List<Option> readingsOf(Chunk chunk) {
        return options.get(chunk.number()).stream()
                .filter(option -> option.reading != null)
                .toList();
    }

    private boolean isFoundAsTyped() {
        return interpretation.first().leniency() == Leniency.TYPED;
    }

    private boolean isLiteral() {
        return interpretation.last().leniency() == Leniency.TYPED && interpretation.missingWords() == 0;
    }

    private Paraphrase literal() {
        List<Option> typed = new ArrayList<>(interpretation.chunks().size());
        for (Chunk chunk : interpretation.chunks()) {
            typed.add(new Option(chunk, null, false, 0));
        }
        return new Paraphrase(typed, 0);
    }

    private List<Option> optionsOf(Chunk chunk) {
        Leniency leniency = interpretation.last().leniency();
        List<Reading> readings = chunk.readings(leniency);
        boolean mayLack = (interpretation.missingWords() > 0 && chunk.number() < Interpreter.MAX_FORGIVEN)
                || (chunk.isPerhapsStopWord() && leniency != Leniency.TYPED);
        if (!chunk.isRequired() || (readings.isEmpty() && !mayLack)) {
            return List.of(new Option(chunk, null, false, 0));
        }
        Found matches = interpretation.last().found();
        Map<String, Long> counts = survey.tally(
                () -> chunk + " as " + readings.stream().map(Reading::step).toList() + " in " + matches.step(),
                () -> count(chunk, readings, matches));
        List<Option> found = new ArrayList<>();
        // As typed, it is always an option, so that no path comes to a dead end.
        Long typed = counts.get(TYPED);
        found.add(new Option(chunk, null, false, typed == null ? NEEDLESS * BEAM : Slips.rarity(typed)));
        if (mayLack && counts.containsKey(LACKING)) {
            found.add(new Option(chunk, null, true, Slips.rarity(counts.get(LACKING))));
        }
        for (int i = 0; i < readings.size(); i++) {
            Reading reading = readings.get(i);
            Long count = counts.get(String.valueOf(i));
            if (count != null) {
                double cost = reading.leniency().cost() + reading.cost() + Slips.rarity(count);
                found.add(new Option(chunk, reading, false, cost + (isFoundAsTyped() ? NEEDLESS : 0)));
            }
        }
        found.sort(Comparator.comparingDouble(Option::cost));
        return found;
    }

    /** A reading is counted in the matches that do not have the chunk as typed. */
    private Map<String, Long> count(Chunk chunk, List<Reading> readings, Found matches) {
        Found otherwise = survey.narrow(matches, new Step.Complement(chunk));
        Map<String, Long> counts = new HashMap<>();
        counts.put(TYPED, (long) matches.matches().total() - otherwise.matches().total());
        counts.put(LACKING, (long)
                survey.narrow(otherwise, lacking(readings)).matches().total());
        for (int i = 0; i < readings.size(); i++) {
            long count = 0;
            for (int segment = 0; segment < survey.segments(); segment++) {
                count += readings.get(i)
                        .clause()
                        .in(segment)
                        .countIn(otherwise.matches().in(segment));
            }
            counts.put(String.valueOf(i), count);
        }
        counts.values().removeIf(count -> count == 0);
        return counts;
    }

    private static Step lacking(List<Reading> readings) {
        return new Step.Complement(
                new Step.Union(readings.stream().map(Reading::step).toList()));
    }

    /** A beam search, from left to right. A long query has one path, which is not worth copying for each word. */
    private List<Paraphrase> cheapest() {
        int beam = options.size() > Interpreter.MAX_FORGIVEN ? 1 : BEAM;
        List<List<Paraphrase>> endingAt = new ArrayList<>();
        for (int end = 0; end <= options.size(); end++) {
            endingAt.add(new ArrayList<>());
        }
        endingAt.get(0).add(new Paraphrase(List.of(), 0));
        for (int start = 0; start < options.size(); start++) {
            for (Paraphrase path : first(beam, endingAt.set(start, List.of()))) {
                for (Option option : options.get(start)
                        .subList(0, Math.min(BEAM, options.get(start).size()))) {
                    boolean startsHere = option.reading == null || option.reading.from() == start;
                    if (startsHere && (!option.lacks || path.then(option).lacking() <= interpretation.missingWords())) {
                        endingAt.get(option.end()).add(path.then(option));
                    }
                }
            }
        }
        return first(beam, endingAt.get(options.size()));
    }

    private static List<Paraphrase> first(int count, List<Paraphrase> paths) {
        return paths.stream()
                .sorted(Comparator.comparingDouble(Paraphrase::cost))
                .limit(count)
                .toList();
    }

    /** Each word's likeliest reading may be in another document. The best paraphrase is one that a match has whole. */
    private List<Paraphrase> withTheLikeliestFirst(List<Paraphrase> paths) {
        Found matches = (isFoundAsTyped() ? interpretation.first() : interpretation.last()).found();
        List<Paraphrase> ordered = new ArrayList<>(paths);
        for (int i = 0; i < paths.size() && paths.size() > 1; i++) {
            if (survey.exists(survey.narrow(matches, stepOf(paths.get(i))))) {
                ordered.add(0, ordered.remove(i));
                break;
            }
        }
        return ordered;
    }

    private Step stepOf(Paraphrase path) {
        List<Step> parts = new ArrayList<>();
        for (Option option : path.options) {
            if (option.reading != null) {
                parts.add(option.reading.step());
            } else if (option.lacks) {
                parts.add(new Step.Complement(option.chunk));
                parts.add(lacking(option.chunk.readings(interpretation.last().leniency())));
            } else if (options.get(option.chunk.number()).size() > 1) {
                parts.add(option.chunk);
            }
        }
        return new Step.Intersection(parts);
    }
}
