package dev.strand.web.meilisearch;

import dev.strand.analysis.OffsetUnit;
import dev.strand.document.FieldNames;
import dev.strand.document.FieldValue;
import dev.strand.index.Hit;
import dev.strand.index.IndexSettings;
import dev.strand.query.FieldSpan;
import dev.strand.query.Results;
import dev.strand.web.RawJson;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * How a search wants its hits: which fields, and what is added to them. The tags are the caller's, and nothing is
 * escaped.
 */
final class HitFormat {

    static final List<String> PARAMETERS = List.of(
            "attributesToRetrieve",
            "attributesToHighlight",
            "highlightPreTag",
            "highlightPostTag",
            "attributesToCrop",
            "cropLength",
            "cropMarker",
            "showMatchesPosition",
            "showRankingScore",
            "showRankingScoreDetails",
            "retrieveVectors");

    private static final int CROP_LENGTH = 10;

    /** Each is repeated for every match. */
    private static final int MAX_MARKUP = 256;

    private static final Pattern WITH_LENGTH = Pattern.compile("(?s)(.*):([0-9]{1,9})");
    private static final Pattern ELEMENT = Pattern.compile("\\[([0-9]{1,9})]");

    /** A hit whose matches have been found. Its JSON is made only in its turn. */
    interface Prepared {

        /** Takes further members. */
        RawJson with(List<String> members);
    }

    private final List<String> retrieved;
    private final List<String> formatted = new ArrayList<>();
    private final Predicate<String> isHighlighted;
    private final Map<String, Integer> cropLengths = new HashMap<>();
    private final FieldNames cropped;
    private final Excerpt.Markup markup;
    private final boolean showsPositions;
    private final boolean showsScore;
    private final boolean showsScoreDetails;
    private final VectorView vectors;

    HitFormat(Parameters given, IndexSettings settings) {
        retrieved = given.texts("attributesToRetrieve", Attributes.ALL);
        List<String> highlighted = given.texts("attributesToHighlight");
        isHighlighted = Attributes.covering(highlighted);
        int usual = given.natural("cropLength", CROP_LENGTH);
        for (String field : given.texts("attributesToCrop")) {
            Matcher own = WITH_LENGTH.matcher(field);
            cropLengths.put(
                    own.matches() ? own.group(1) : field, own.matches() ? Integer.parseInt(own.group(2)) : usual);
        }
        cropped = FieldNames.of(cropLengths.keySet());
        formatted.addAll(highlighted);
        formatted.addAll(cropLengths.keySet());
        formatted.addAll(formatted.isEmpty() ? List.of() : retrieved);
        markup = new Excerpt.Markup(
                markup(given, "highlightPreTag", "<em>"),
                markup(given, "highlightPostTag", "</em>"),
                markup(given, "cropMarker", "…"));
        showsPositions = given.flag("showMatchesPosition");
        showsScore = given.flag("showRankingScore");
        showsScoreDetails = given.flag("showRankingScoreDetails");
        vectors = VectorView.of(given, settings);
    }

    Prepared prepare(Hit hit, Results results) {
        Map<String, List<FieldSpan>> matches = formatted.isEmpty() && !showsPositions
                ? Map.of()
                : results.matchesIn(hit).stream().collect(Collectors.groupingBy(FieldSpan::field));
        List<String> figures = figuresOf(hit, results);
        return further -> {
            if (formatted.isEmpty()
                    && !showsPositions
                    && vectors.changesNothing()
                    && figures.isEmpty()
                    && further.isEmpty()
                    && retrieved.contains(Attributes.ALL)) {
                return new RawJson(() -> results.displayed(hit).utf8());
            }
            return Attributes.raw(() -> {
                String displayed = results.displayed(hit).json();
                String document = vectors.without(displayed);
                List<String> members = new ArrayList<>(figures);
                members.addAll(further);
                members.addAll(vectors.of(displayed));
                if (!formatted.isEmpty()) {
                    members.add("\"_formatted\":"
                            + FieldValue.rewrite(
                                    Attributes.select(document, formatted), value -> format(value, matches)));
                }
                if (showsPositions) {
                    members.add("\"_matchesPosition\":" + positions(document, matches));
                }
                return Attributes.extend(Attributes.select(document, retrieved), members);
            });
        };
    }

    private List<String> figuresOf(Hit hit, Results results) {
        List<String> figures = new ArrayList<>(0);
        Long metres = results.metresTo(hit);
        if (metres != null) {
            figures.add("\"_geoDistance\":" + metres);
        }
        if (showsScore) {
            figures.add("\"_rankingScore\":" + results.relevance().of(hit.score()));
        }
        if (showsScoreDetails) {
            figures.add("\"_rankingScoreDetails\":{\"relevance\":{\"order\":0,\"score\":"
                    + results.relevance().of(hit.score()) + "}}");
        }
        return figures;
    }

    private String format(FieldValue value, Map<String, List<FieldSpan>> matches) {
        int words =
                cropLengths.getOrDefault(Objects.requireNonNullElse(cropped.nearest(value.field()), Attributes.ALL), 0);
        return new Excerpt(value.text(), matches.getOrDefault(value.path(), List.of()))
                .render(words, isHighlighted.test(value.field()), markup);
    }

    /** In bytes. */
    private static ObjectNode positions(String document, Map<String, List<FieldSpan>> matches) {
        ObjectNode positions = JsonNodeFactory.instance.objectNode();
        FieldValue.forEach(document, value -> {
            IntUnaryOperator bytes = OffsetUnit.UTF8.converter(value.text());
            for (FieldSpan match : matches.getOrDefault(value.path(), List.of())) {
                int start = bytes.applyAsInt(match.start());
                ObjectNode position = positions
                        .withArrayProperty(value.field())
                        .addObject()
                        .put("start", start)
                        .put("length", bytes.applyAsInt(match.end()) - start);
                ELEMENT.matcher(value.path())
                        .results()
                        .forEach(element ->
                                position.withArrayProperty("indices").add(Integer.parseInt(element.group(1))));
            }
        });
        return positions;
    }

    private static String markup(Parameters given, String name, String usual) {
        String text = given.text(name, usual);
        if (text.length() > MAX_MARKUP) {
            throw given.invalid(name, "at most " + MAX_MARKUP + " characters");
        }
        return text;
    }
}
