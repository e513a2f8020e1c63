package dev.strand.query.words;

import dev.strand.analysis.Word;
import dev.strand.document.FieldNames;
import dev.strand.problem.Limit;
import dev.strand.query.words.QueryLexer.Kind;
import dev.strand.query.words.QueryLexer.Token;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Builds the tree of a query. {@code NOT} binds before {@code AND} before {@code OR}, and neighbours bind as the
 * operator that {@code match} makes of them. A {@code -word} leaves its place and excludes from its whole group.
 */
final class QueryParser {

    private static final Query NO_WORDS = new Query.Neighbours(List.of());

    private final List<Token> tokens;
    private final WordOptions options;
    private final Limit nesting;

    /** The token whose last word is still being typed, or -1. */
    private final int unfinished;

    private int at;
    private int depth;
    private @Nullable FieldNames fields;
    private List<Query> exclusions = List.of();

    private QueryParser(List<Token> tokens, WordOptions options, @Nullable FieldNames fields, Limit nesting) {
        this.tokens = tokens;
        this.options = options;
        this.fields = fields;
        this.nesting = nesting;
        int last = tokens.size() - 1;
        while (last >= 0 && tokens.get(last).words().isEmpty()) {
            last--;
        }
        this.unfinished = options.prefix() ? last : -1;
    }

    static Query parse(
            String text, WordOptions options, @Nullable FieldNames fields, Predicate<String> isField, Limit nesting) {
        List<Token> tokens = switch (options.syntax()) {
            case FULL -> QueryLexer.tokens(text, isField);
            case SIMPLE -> QueryLexer.simpleTokens(text);
            case PLAIN -> QueryLexer.plainTokens(text);
        };
        return new QueryParser(tokens, options, fields, nesting).group();
    }

    private Query group() {
        List<Query> outer = exclusions;
        exclusions = new ArrayList<>(0);
        Query wanted = options.needsAll()
                ? or(() -> and(() -> neighbours(this::unary)))
                : or(() -> neighbours(() -> and(this::unary)));
        Query group = wanted;
        if (!exclusions.isEmpty()) {
            exclusions.add(0, wanted);
            group = new Query.And(exclusions);
        }
        exclusions = outer;
        return group;
    }

    private Query or(Supplier<Query> operand) {
        Query first = operand.get();
        return peekIs(Kind.OR) ? new Query.Or(separated(first, Kind.OR, operand)) : first;
    }

    private Query and(Supplier<Query> operand) {
        Query first = operand.get();
        return peekIs(Kind.AND) ? new Query.And(separated(first, Kind.AND, operand)) : first;
    }

    private List<Query> separated(Query first, Kind operator, Supplier<Query> operand) {
        List<Query> parts = new ArrayList<>(List.of(first));
        while (peekIs(operator)) {
            at++;
            parts.add(operand.get());
        }
        return parts;
    }

    private Query neighbours(Supplier<Query> operand) {
        List<Query> parts = new ArrayList<>();
        while (at < tokens.size() && !peekIs(Kind.CLOSE) && !peekIs(Kind.AND) && !peekIs(Kind.OR)) {
            parts.add(operand.get());
        }
        return new Query.Neighbours(parts);
    }

    private Query unary() {
        Token token = tokens.get(at++);
        return switch (token.kind()) {
            case NOT -> new Query.Not(nested(this::unary));
            case MINUS -> {
                Query excluded = new Query.Not(nested(this::unary));
                exclusions.add(excluded);
                yield NO_WORDS;
            }
            case OPEN -> {
                Query group = nested(this::group);
                at++;
                yield group;
            }
            case FIELD -> inField(token.text());
            default -> text(token);
        };
    }

    private Query inField(String name) {
        FieldNames outer = fields;
        fields = FieldNames.of(List.of(name));
        Query qualified = nested(this::unary);
        fields = outer;
        return qualified;
    }

    private Query text(Token token) {
        List<Word> words = token.words();
        if (words.isEmpty()) {
            return NO_WORDS;
        }
        boolean quoted = token.kind() == Kind.QUOTED;
        boolean prefix = token.kind() == Kind.PREFIX || (at - 1 == unfinished && !quoted);
        boolean suffix = options.syntax() == WordOptions.Syntax.FULL
                && QueryLexer.isOpenStart(token.text(), 0)
                && !words.get(0).isUnspaced();
        return new Query.Text(
                words,
                fields,
                quoted || suffix,
                suffix,
                prefix && !words.get(words.size() - 1).isUnspaced(),
                token.start(),
                token.start() + token.text().length());
    }

    private Query nested(Supplier<Query> inner) {
        nesting.checkParameter(++depth, "q");
        Query query = inner.get();
        depth--;
        return query;
    }

    private boolean peekIs(Kind kind) {
        return at < tokens.size() && tokens.get(at).kind() == kind;
    }
}
