package dev.strand.query.words;

import dev.strand.analysis.DictionaryWords;
import dev.strand.analysis.Folding;
import dev.strand.analysis.MappedText;
import dev.strand.analysis.PlainLetters;
import dev.strand.analysis.Word;
import dev.strand.analysis.WordScanner;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Cuts a query into tokens. Whatever would not parse as an operator comes out as text, so the parser cannot fail. */
final class QueryLexer {

    enum Kind {
        TEXT,
        PREFIX,
        QUOTED,
        FIELD,
        MINUS,
        OPEN,
        CLOSE,
        NOT,
        AND,
        OR
    }

    /** Takes the words of a text, or of an operator in case it turns out to be one. */
    record Token(Kind kind, String text, List<Word> words, int start) {}

    /** Phones and word processors curl quotes as they are typed. */
    private static final String OTHER_QUOTES = "“”„＂";

    private final String text;
    private final Predicate<String> isField;
    private final List<Token> tokens = new ArrayList<>();
    private int at;

    private QueryLexer(String text, Predicate<String> isField) {
        this.text = text;
        this.isField = isField;
        while (at < text.length()) {
            next();
        }
    }

    /** Parentheses come out balanced, and each operator with its operands. */
    static List<Token> tokens(String text, Predicate<String> isField) {
        QueryLexer lexer = new QueryLexer(text, isField);
        lexer.dropLoneParentheses();
        lexer.demoteLoneOperators();
        return lexer.tokens;
    }

    /** Only quotes and a minus are syntax. */
    static List<Token> simpleTokens(String text) {
        QueryLexer lexer = new QueryLexer(text, name -> false);
        for (int i = 0; i < lexer.tokens.size(); i++) {
            if (lexer.tokens.get(i).kind != Kind.QUOTED && lexer.tokens.get(i).kind != Kind.MINUS) {
                lexer.demote(i);
            }
        }
        lexer.demoteLoneOperators();
        return lexer.tokens;
    }

    /** Just the words, each a token. Only the letters of Thai and its kin are grouped. */
    static List<Token> plainTokens(String text) {
        MappedText folded = Folding.fold(text);
        WordScanner scanner = new WordScanner(folded);
        List<Token> tokens = new ArrayList<>();
        for (List<Word> words : DictionaryWords.group(Word.split(text))) {
            int start = -1;
            for (int i = 0; i < words.size() && scanner.next(); i++) {
                start = i == 0 ? folded.originalStart(scanner.start()) : start;
            }
            String written = start < 0 ? "" : text.substring(start, folded.originalEnd(scanner.endWithSymbol()));
            tokens.add(new Token(Kind.TEXT, written, words, Math.max(0, start)));
        }
        return tokens;
    }

    static boolean isBlank(String text) {
        return text.chars().allMatch(QueryLexer::isSpace);
    }

    /** Whether a star stands there for the start of the word that follows. */
    static boolean isOpenStart(String text, int at) {
        return text.startsWith("*", at)
                && at + 1 < text.length()
                && Character.isLetterOrDigit(text.codePointAt(at + 1));
    }

    private static boolean isSpace(int character) {
        boolean isVisibleAscii = character > ' ' && character < 0x80;
        return !isVisibleAscii && (Character.isWhitespace(character) || Character.isSpaceChar(character));
    }

    private void next() {
        char first = text.charAt(at);
        int closingQuote = isQuote(at) ? nextQuote(at + 1) : -1;
        if (isSpace(first)) {
            at++;
        } else if (closingQuote >= 0) {
            add(Kind.QUOTED, closingQuote + 1);
        } else if (first == '(' || first == ')') {
            add(first == '(' ? Kind.OPEN : Kind.CLOSE, at + 1);
        } else if (first == '-' && isAfterBreak() && startsOperand(at + 1)) {
            add(Kind.MINUS, at + 1);
        } else if (!plainWord()) {
            chunk();
        }
    }

    /** Most chunks are small letters and digits alone, which are no syntax and need no folding. */
    private boolean plainWord() {
        int end = PlainLetters.endOfRun(text, at);
        if (end < text.length() && text.charAt(end) != ' ') {
            return false;
        }
        String word = text.substring(at, end);
        tokens.add(new Token(Kind.TEXT, word, List.of(Word.plain(word)), at));
        at = end;
        return true;
    }

    private void chunk() {
        int end = endOfChunk();
        for (int colon = at + 1; colon < end; colon++) {
            if (text.charAt(colon) == ':' && colon + 1 < end && isField.test(text.substring(at, colon))) {
                tokens.add(new Token(Kind.FIELD, text.substring(at, colon), List.of(), at));
                at = colon + 1;
                return;
            }
        }
        Kind operator = operatorUpTo(end);
        if (operator != null) {
            add(operator, at + operator.name().length());
            return;
        }
        add(text.charAt(end - 1) == '*' ? Kind.PREFIX : Kind.TEXT, end);
    }

    private @Nullable Kind operatorUpTo(int end) {
        Kind operator = switch (text.charAt(at)) {
            case 'N' -> Kind.NOT;
            case 'A' -> Kind.AND;
            case 'O' -> Kind.OR;
            default -> null;
        };
        if (operator == null || !text.startsWith(operator.name(), at)) {
            return null;
        }
        int after = at + operator.name().length();
        boolean qualified = !tokens.isEmpty() && !isAfterBreak() && isQualifier(tokens.get(tokens.size() - 1).kind);
        return !qualified && (after == end || text.charAt(after) == '(') ? operator : null;
    }

    /** A chunk keeps its own parentheses, as in {@code f(x)}. */
    private int endOfChunk() {
        int end = at;
        for (int open = 0; end < text.length() && !isSpace(text.charAt(end)); end++) {
            open += text.charAt(end) == '(' ? 1 : text.charAt(end) == ')' ? -1 : 0;
            if (open < 0) {
                break;
            }
        }
        return end;
    }

    private void add(Kind kind, int end) {
        String token = text.substring(at, end);
        tokens.add(new Token(kind, token, Word.split(token), at));
        at = end;
    }

    private void dropLoneParentheses() {
        Deque<Integer> open = new ArrayDeque<>(0);
        for (int i = 0; i < tokens.size(); i++) {
            if (tokens.get(i).kind == Kind.OPEN) {
                open.push(i);
            } else if (tokens.get(i).kind == Kind.CLOSE && open.poll() == null) {
                demote(i);
            }
        }
        open.forEach(this::demote);
    }

    /** From the right, so that what follows an operator is settled when its turn comes. */
    private void demoteLoneOperators() {
        for (int i = tokens.size() - 1; i >= 0; i--) {
            Kind kind = tokens.get(i).kind;
            boolean isInfix = kind == Kind.AND || kind == Kind.OR;
            if (!isInfix && kind != Kind.NOT && !isQualifier(kind)) {
                continue;
            }
            boolean hasRight = i + 1 < tokens.size()
                    && !List.of(Kind.CLOSE, Kind.AND, Kind.OR).contains(tokens.get(i + 1).kind);
            boolean hasLeft = i > 0
                    && List.of(Kind.TEXT, Kind.PREFIX, Kind.QUOTED, Kind.CLOSE).contains(tokens.get(i - 1).kind);
            if (!hasRight || (isInfix && !hasLeft)) {
                demote(i);
            }
        }
    }

    private void demote(int token) {
        Token operator = tokens.get(token);
        tokens.set(token, new Token(Kind.TEXT, operator.text, Word.split(operator.text), operator.start));
    }

    private static boolean isQualifier(Kind kind) {
        return kind == Kind.FIELD || kind == Kind.MINUS;
    }

    private boolean isAfterBreak() {
        return at == 0 || isSpace(text.charAt(at - 1)) || text.charAt(at - 1) == '(';
    }

    private boolean startsOperand(int position) {
        return position < text.length()
                && (Character.isLetterOrDigit(text.codePointAt(position))
                        || isQuote(position)
                        || text.charAt(position) == '('
                        || isOpenStart(text, position));
    }

    private int nextQuote(int from) {
        int position = from;
        while (position < text.length() && !isQuote(position)) {
            position++;
        }
        return position < text.length() ? position : -1;
    }

    private boolean isQuote(int position) {
        char character = text.charAt(position);
        return character == '"' || (character >= 0x80 && OTHER_QUOTES.indexOf(character) >= 0);
    }
}
