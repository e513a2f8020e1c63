package dev.strand.web.meilisearch;

import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Predicate;
import tools.jackson.databind.JsonNode;

/** What a setting's JSON must look like. */
record Shape(String description, Predicate<JsonNode> test) {

    static final Shape TEXT = new Shape("string", JsonNode::isString);
    static final Shape TEXTS = TEXT.array();
    static final Shape FLAG = new Shape("boolean", JsonNode::isBoolean);
    static final Shape NATURAL = new Shape(
            "whole number",
            value -> value.isIntegralNumber() && value.numberValue().doubleValue() >= 0);

    static Shape oneOf(String... choices) {
        return new Shape(String.join(" | ", choices), value -> List.of(choices).contains(value.stringValue("")));
    }

    /** Each member may be left out, or be null. */
    static Shape object(Map<String, Shape> members) {
        StringJoiner description = new StringJoiner(", ", "{", "}");
        new TreeMap<>(members).forEach((name, shape) -> description.add(name + ": " + shape.description));
        return new Shape(
                description.toString(),
                value -> value.isObject()
                        && value.propertyStream().allMatch(member -> {
                            Shape shape = members.get(member.getKey());
                            return shape != null && shape.fits(member.getValue());
                        }));
    }

    Shape array() {
        return new Shape(
                "[" + description + ", ...]",
                value -> value.isArray() && value.valueStream().allMatch(test));
    }

    /** An object with any names. */
    Shape byName() {
        return new Shape(
                "{name: " + description + ", ...}",
                value -> value.isObject() && value.valueStream().allMatch(test));
    }

    Shape or(Shape other) {
        return new Shape(description + " | " + other.description, test.or(other.test));
    }

    boolean fits(JsonNode value) {
        return value.isNull() || test.test(value);
    }
}
