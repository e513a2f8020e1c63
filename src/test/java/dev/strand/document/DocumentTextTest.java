package dev.strand.document;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strand.testing.Dice;
import dev.strand.testing.Duel;
import dev.strand.testing.Json;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

class DocumentTextTest {

    @Duel
    void patchingSlicesAgreesWithPatchingTrees(Dice dice) {
        for (int round = 0; round < 1_000; round++) {
            String target = Json.write(randomObject(dice, 3));
            String patch = Json.write(randomObject(dice, 3));
            assertThat(MergePatch.apply(target, patch))
                    .isEqualTo(Json.write(patchTree(Json.read(target), Json.read(patch))));
        }
    }

    @Test
    void aPatchKeepsDigitsAndEscapes() {
        assertThat(MergePatch.apply(Json.of("{'\\u0061':1.10,'b':1e400}"), Json.of("{'c':-0.0}")))
                .isEqualTo(Json.of("{'\\u0061':1.10,'b':1e400,'c':-0.0}"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '~',
            value = {
                "t|{'t':1.50}",
                "a|{'a':{'n':'x','m':2},'a.k':3}",
                "a.n,t|{'t':1.50,'a':{'n':'x'}}",
                "a.k|{'a.k':3}",
                "l.n|{'l':[{},{'n':4}]}",
                "none,t.x|{}"
            })
    void selects(String names, String selected) {
        String document = Json.of("{'t':1.50,'a':{'n':'x','m':2},'a.k':3,'l':[{'m':1},{'n':4}]}");
        assertThat(Projection.select(document, FieldNames.of(List.of(names.split(",")))))
                .isEqualTo(Json.of(selected));
    }

    @Test
    void valuesKnowTheirFieldAndPath() {
        assertThat(Json.values(Json.of("{'a':[null,{'b':[[true]]}],'c.d':1.0}")))
                .extracting(value -> value.field() + " " + value.path() + " " + value.text())
                .containsExactly("a.b a[1].b[0][0] true", "c.d c.d 1.0");
    }

    private static Map<String, Object> randomObject(Dice dice, int depth) {
        Map<String, Object> object = new LinkedHashMap<>();
        for (String name : dice.list(0, 3, () -> dice.text("a\"é", 0, 1))) {
            object.put(name, randomValue(dice, depth - 1));
        }
        return object;
    }

    private static Object randomValue(Dice dice, int depth) {
        return switch (dice.nextInt(depth > 0 ? 7 : 4)) {
            case 0 -> null;
            case 1 -> dice.nextInt(-20, 20);
            case 2 -> dice.nextBoolean();
            case 3 -> dice.text("x\\\",:}] ", 0, 4);
            case 4 -> dice.list(0, 2, () -> randomValue(dice, depth - 1));
            default -> randomObject(dice, depth);
        };
    }

    private static JsonNode patchTree(JsonNode target, JsonNode patch) {
        if (!patch.isObject()) {
            return patch;
        }
        ObjectNode result = target instanceof ObjectNode object ? object : JsonNodeFactory.instance.objectNode();
        patch.properties().forEach(member -> {
            if (member.getValue().isNull()) {
                result.remove(member.getKey());
            } else {
                result.set(member.getKey(), patchTree(result.get(member.getKey()), member.getValue()));
            }
        });
        return result;
    }
}
