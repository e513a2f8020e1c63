package dev.strand.query;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.strand.analysis.OffsetUnit;
import dev.strand.document.Document;
import dev.strand.index.Churn;
import dev.strand.index.Corpus;
import dev.strand.index.Hit;
import dev.strand.problem.Refusal;
import dev.strand.query.words.WordOptions;
import dev.strand.query.words.WordOptions.Match;
import dev.strand.testing.Dice;
import dev.strand.testing.Duel;
import dev.strand.testing.Json;
import java.util.List;
import java.util.function.Predicate;

/** Random trees are written out with only the parentheses that they need, and evaluated on each document's text. */
class QuerySyntaxTest {

    private static final int OR = 0;
    private static final int AND = 1;
    private static final int UNARY = 2;

    private record Tree(String text, int binding, Predicate<Document> test) {

        String within(int outer) {
            return binding < outer ? "(" + text + ")" : text;
        }
    }

    @Duel
    void matchesWhatANaiveEvaluatorMatchesAndPagesThroughIt(Dice dice) {
        Corpus corpus = new Corpus(dice);
        Churn churn = new Churn(dice, 300, corpus::document);
        for (int round = 0; round < 250; round++) {
            churn.step();
            Match match = dice.pick(List.of(Match.ALL, Match.ANY));
            Tree tree = group(dice, corpus, match, 3);
            WordOptions options = WordOptions.DEFAULT.with(match).withTypos(false);

            List<String> all = ids(new Search(churn.snapshot()).page(0, 1_000).words(tree.text, options));

            assertThat(all.stream().sorted().toList())
                    .as(tree.text)
                    .isEqualTo(churn.twin().documents().stream()
                            .filter(tree.test)
                            .map(Document::id)
                            .sorted()
                            .toList());
            assertThat(ids(new Search(churn.snapshot()).page(3, 5).words(tree.text, options)))
                    .as(tree.text)
                    .isEqualTo(all.stream().skip(3).limit(5).toList());
            if (!all.isEmpty()) {
                assertThat(ids(new Search(churn.snapshot()).page(0, 1_000).words(tree.text, options.withTypos(true))))
                        .as(tree.text)
                        .isEqualTo(all);
            }
        }
    }

    @Duel
    void noStringIsAQuerySyntaxErrorAndAFilterFailsOnlyWithItsOwn(Dice dice) {
        List<String> pieces = List.of(
                "w0", "w1", "title", "tags:", " ", " ", "(", ")", "\"", "-", "*", ":", "AND ", " OR", "NOT", "IN", "[",
                "]", ",", "=", "<", "!", "\\", "EXISTS", "1e9", "京", "น้ำ", "\uD800", "\u0301", "🚲", "&", "'s", "하",
                "ㄱ", "ё", "w1w0", "2.5", "c++");
        Churn churn = new Churn(dice, 30, new Corpus(dice)::document);
        dice.list(20, 20, () -> churn).forEach(Churn::step);
        for (int round = 0; round < 5_000; round++) {
            String text = dice.text(pieces, 0, 12);
            WordOptions options = WordOptions.DEFAULT
                    .with(dice.pick(List.of(Match.values())))
                    .with(dice.pick(List.of(WordOptions.Syntax.values())))
                    .withPrefix(dice.nextBoolean());
            Results results = new Search(churn.snapshot()).page(0, 2).words(text, options);
            assertThat(results.hits()).as(text).hasSize(Math.min(2, results.total()));
            results.hits().forEach(hit -> results.highlight(hit, OffsetUnit.UTF8, true));
            try {
                new Search(churn.snapshot()).filter(text).everything();
            } catch (Refusal refusal) {
                assertThat(refusal.column()).as(text).isBetween(1L, text.length() + 1L);
            }
        }
    }

    private static Tree group(Dice dice, Corpus corpus, Match match, int depth) {
        Tree wanted = tree(dice, corpus, match, depth);
        if (dice.nextInt(4) > 0) {
            return wanted;
        }
        Tree excluded = leaf(dice, corpus);
        return new Tree("(" + wanted.text + " -" + excluded.text + ")", UNARY, wanted.test.and(excluded.test.negate()));
    }

    private static Tree tree(Dice dice, Corpus corpus, Match match, int depth) {
        int kind = depth == 0 ? 0 : dice.nextInt(5);
        if (kind < 2) {
            Tree inner = kind == 0 ? leaf(dice, corpus) : group(dice, corpus, match, depth - 1);
            return kind == 0 ? inner : new Tree("NOT " + inner.within(UNARY), UNARY, inner.test.negate());
        }
        List<Tree> parts = dice.list(2, 3, () -> group(dice, corpus, match, depth - 1));
        boolean needsAll = kind == 2 || (kind == 4 && match == Match.ALL);
        int binding = needsAll ? AND : OR;
        return new Tree(
                parts.stream()
                        .map(part -> part.within(binding))
                        .collect(joining(List.of(" AND ", " OR ", " ").get(kind - 2))),
                binding,
                document -> needsAll
                        ? parts.stream().allMatch(part -> part.test.test(document))
                        : parts.stream().anyMatch(part -> part.test.test(document)));
    }

    private static Tree leaf(Dice dice, Corpus corpus) {
        String field = dice.pick(List.of("", "", "content"));
        String words = corpus.words(1, dice.pick(List.of(1, 2)));
        boolean isPrefix = dice.nextInt(3) == 0;
        String text =
                isPrefix || dice.nextBoolean() ? words.replace(' ', '.') + (isPrefix ? "*" : "") : "\"" + words + "\"";
        return new Tree(
                field.isEmpty() ? text : field + ":" + text,
                UNARY,
                document -> Json.values(document.json()).stream()
                        .filter(value -> field.isEmpty() || value.field().equals(field))
                        .anyMatch(value -> (" " + value.text() + " ").contains(" " + words + (isPrefix ? "" : " "))));
    }

    private static List<String> ids(Results results) {
        return results.hits().stream().map(Hit::id).toList();
    }
}
