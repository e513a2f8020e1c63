package dev.strand.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Seeded documents of every awkward kind, and requests of every kind about them, for comparing two servers. */
public final class Questions {
    private static final List<String> WORDS = List.of(
            "the",
            "pump",
            "Pump",
            "pumps",
            "pumping",
            "café",
            "cafe",
            "CAFÉ",
            "gasket",
            "basket",
            "gaskets",
            "casket",
            "water",
            "wader",
            "television",
            "tv",
            "stainless",
            "strainers",
            "京都",
            "東京都",
            "大阪",
            "c++",
            "40917-B",
            "straße",
            "strasse",
            "waterpump",
            "Water-Pump's",
            "fuelPump",
            "KT40917",
            "зелёный",
            "зеленый",
            "東京都の",
            "东京",
            "학교에서",
            "학교",
            "🚲",
            "&",
            "and",
            "1,000",
            "1000",
            "a",
            "of");
    private static final List<Object> VALUES =
            List.of(1, 2, 2.0, "2", 10, -3.5, "red", "Red", "RED", "rød", "", true, List.of("red", 7), List.of());
    private static final List<String> SETTINGS = List.of(
            "{'language':null,'synonyms':null,'fields':null,'popularity':null,'types':null}",
            "{'language':'english','synonyms':[['tv','television'],['water pump','gasket']],'popularity':'tag'}",
            "{'fields':{'title':2,'content':1},'substringIndex':false,'types':{'tag':'exact','content':'html'}}");

    private final Dice dice;

    public Questions(Dice dice) {
        this.dice = dice;
    }

    public static List<String> settings() {
        return SETTINGS;
    }

    public String id() {
        return "d/" + dice.nextInt(400);
    }

    public String document(String id) {
        Map<String, Object> document = Json.object("id", id, "title", words(0, 3), "content", words(0, 12));
        if (dice.nextInt(4) > 0) {
            document.put("tag", dice.pick(VALUES));
        }
        if (dice.nextInt(100) == 0) {
            document.put("rare", word());
        }
        return Json.write(document);
    }

    /** A route under an index, and then alternating names and values. */
    public List<Object> request() {
        return switch (dice.nextInt(10)) {
            case 0 ->
                List.of(
                        "/terms",
                        "prefix",
                        start(),
                        "order",
                        dice.pick(List.of("frequency", "alphabetical")),
                        "offset",
                        dice.nextInt(3));
            case 1 ->
                List.of(dice.pick(List.of("/terms/" + Client.encode(word()), "/documents/" + Client.encode(id()))));
            case 2 -> List.of("/autocomplete", "prefix", typed(), "limit", dice.pick(List.of(1, 10, 60)));
            case 3 -> List.of("/autocomplete", "prefix", typed(), "field", dice.pick(List.of("", "title", "tag")));
            case 4 ->
                search(
                        dice.pick(List.of(start(), "t " + start(), word())),
                        "mode",
                        "substring",
                        "exact",
                        dice.nextBoolean());
            case 5 ->
                search(
                        dice.pick(List.of("\\bw[a-c]+", "(pump|gasket)s? \\w", "caf.|京都", "(")),
                        "mode",
                        "regex",
                        "exact",
                        dice.nextBoolean());
            default ->
                search(
                        query(),
                        "match",
                        dice.pick(List.of("all", "any", "best", "best")),
                        "prefix",
                        dice.nextInt(4) == 0);
        };
    }

    private List<Object> search(String text, Object... options) {
        List<Object> request = new ArrayList<>(
                List.of("/search", "q", text, "highlight", dice.nextBoolean(), "offset", dice.pick(List.of(0, 0, 7))));
        request.addAll(List.of(options));
        sometimes(
                request,
                "filter",
                "tag = red",
                "tag >= 2",
                "NOT tag EXISTS",
                "tag =",
                "tag IS EMPTY",
                "tag CONTAINS e");
        sometimes(request, "multiFacets", "tag");
        sometimes(request, "stats", "tag");
        sometimes(request, "distinct", "tag", "title");
        sometimes(request, "facets", "tag", "tag,title", "none");
        sometimes(request, "sort", "tag:desc", "tag:asc,title:desc", "_score:desc,tag:desc", "tag,_score");
        sometimes(request, "fields", "title", "title,content,rare");
        sometimes(request, "limit", "0", "40");
        return request;
    }

    private void sometimes(List<Object> request, String name, String... values) {
        if (dice.nextInt(4) == 0) {
            request.addAll(List.of(name, dice.pick(List.of(values))));
        }
    }

    private String query() {
        return String.join(dice.pick(List.of(" ", " ", " OR ")), dice.list(0, 3, this::clause));
    }

    private String clause() {
        return switch (dice.nextInt(10)) {
            case 0 -> "\"" + words(2, 2) + "\"";
            case 1 -> "-" + word();
            case 2 -> dice.pick(List.of("title:", "rare:", "none:")) + word();
            case 3 -> dice.pick(List.of("", "", "*")) + start() + "*";
            case 4 -> misspelt();
            case 5 -> word() + dice.pick(List.of("", "-")) + dice.pick(List.of(word(), start(), misspelt()));
            default -> word();
        };
    }

    private String typed() {
        return dice.pick(List.of("", "", word() + " ", misspelt() + " "))
                + (dice.nextInt(4) == 0 ? misspelt() : start());
    }

    private String misspelt() {
        int[] word = word().codePoints().toArray();
        dice.ints(dice.nextInt(1, 3), 0, word.length).forEach(at -> word[at] = 'x');
        return new String(word, 0, word.length);
    }

    private String start() {
        int[] word = word().codePoints().toArray();
        return new String(word, 0, dice.nextInt(Math.min(5, word.length)) + 1);
    }

    private String words(int min, int max) {
        return String.join(" ", dice.list(min, max, this::word));
    }

    /** Half come from a long tail, of which each shard has only a part. */
    private String word() {
        return dice.nextBoolean() ? dice.pickSkewed(WORDS) : "w" + dice.text("abcdef", 1, 4);
    }
}
