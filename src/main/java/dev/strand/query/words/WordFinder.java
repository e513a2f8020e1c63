package dev.strand.query.words;

import dev.strand.analysis.Aliases;
import dev.strand.analysis.Folding;
import dev.strand.analysis.Language;
import dev.strand.analysis.MappedText;
import dev.strand.analysis.Signs;
import dev.strand.analysis.Stemmer;
import dev.strand.analysis.Term;
import dev.strand.analysis.Word;
import dev.strand.analysis.WordScanner;
import dev.strand.problem.Deadline;
import dev.strand.query.match.Mark;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Finds again, in one value of a hit, what a query looked up in the index. Not for several threads. */
public final class WordFinder {

    /** A term that the index has at a word, and the bytes that it stands for. */
    private record Held(String term, int start, int end) {}

    /** A word of the value. Its first term is the word itself. */
    private record Token(List<Held> terms, boolean apart) {}

    /** The terms of a phrase, each with all that it stands for. */
    private record Phrase(List<List<Term>> terms, TermGroup group, int kind) {}

    private final List<Phrase> phrases = new ArrayList<>();
    private final Stemmer stemmer;
    private final WordSieve sieve;
    private int longest = 1;
    private boolean needsAliases;

    WordFinder(List<TermGroup> wanted, @Nullable Language language) {
        this.stemmer = new Stemmer(language);
        this.sieve = new WordSieve(language);
        for (int kind = 0; kind < wanted.size(); kind++) {
            for (TermGroup.Form form : wanted.get(kind).forms()) {
                List<List<Term>> terms = new ArrayList<>();
                for (Term term : form.terms()) {
                    terms.add(term.alternatives());
                    for (Term alternative : term.alternatives()) {
                        needsAliases |= alternative.isAlias();
                        sieve.add(alternative);
                    }
                }
                phrases.add(new Phrase(terms, wanted.get(kind), kind));
                longest = Math.max(longest, terms.size());
            }
        }
    }

    /** Reports a phrase as one mark, a prefix as its whole word, and a part of a word as that part. */
    public void find(String field, String value, Deadline deadline, Consumer<Mark> marks) {
        List<Phrase> wanted = new ArrayList<>(phrases);
        wanted.removeIf(phrase ->
                phrase.group.fields() != null && !phrase.group.fields().covers(field));
        MappedText text = Folding.fold(wanted.isEmpty() ? "" : value);
        Consumer<List<Token>> check = tokens -> {
            for (Phrase phrase : wanted) {
                deadline.checkNowAndThen();
                Held match = atEnd(phrase.terms, tokens);
                if (match != null) {
                    marks.accept(new Mark(text.originalStart(match.start), text.originalEnd(match.end), phrase.kind));
                }
            }
        };
        List<Token> recent = new ArrayList<>();
        WordSieve.Pass pass = sieve.over(text.bytes());
        int gap = 0;
        int candidate = 0;
        for (WordScanner scanner = new WordScanner(text); scanner.next(); gap = scanner.end()) {
            findSigns(text, gap, scanner.start(), check);
            if (recent.size() == 2 * longest) {
                recent.subList(0, longest).clear();
            }
            if (pass.passes(scanner)) {
                recent.add(token(text, scanner));
                check.accept(recent);
                continue;
            }
            recent.clear();
            // Text without spaces allows no skip, and is not to be asked again for each character.
            if (scanner.end() >= candidate && !needsAliases) {
                candidate = pass.next(scanner.end());
                scanner.skipTowards(candidate);
            }
        }
        findSigns(text, gap, text.bytes().length, check);
    }

    /** A sign is no part of any phrase. */
    private void findSigns(MappedText text, int from, int to, Consumer<List<Token>> check) {
        if (needsAliases) {
            Signs.forEach(
                    text,
                    from,
                    to,
                    (sign, start, end) ->
                            check.accept(List.of(new Token(List.of(new Held(sign.text(), start, end)), false))));
        }
    }

    private Token token(MappedText text, WordScanner scanner) {
        int start = scanner.start();
        List<Held> terms = new ArrayList<>(2);
        Word word = Word.of(text, start, scanner.end(), false);
        int end = scanner.endWithSymbol();
        terms.add(new Held(end == scanner.end() ? word.text() : text.text(start, end), start, end));
        for (Term term : stemmer.terms(word)) {
            terms.add(new Held(term.text(), start, scanner.end()));
        }
        if (needsAliases) {
            Aliases.forEach(
                    text,
                    start,
                    scanner.end(),
                    stemmer,
                    (alias, from, to) -> terms.add(new Held(alias.text(), from, to)));
        }
        return new Token(terms, scanner.isApart());
    }

    /** The bytes of a phrase, if its terms are the last of the tokens. */
    private static @Nullable Held atEnd(List<List<Term>> phrase, List<Token> tokens) {
        Held whole = null;
        for (int i = 0, first = tokens.size() - phrase.size(); first >= 0 && i < phrase.size(); i++) {
            Held held = heldBy(tokens.get(first + i), phrase.get(i));
            if (held == null) {
                return null;
            }
            whole = whole == null ? held : new Held("", whole.start, held.end);
        }
        return whole;
    }

    private static @Nullable Held heldBy(Token token, List<Term> alternatives) {
        for (Term term : alternatives) {
            String inner = term.innerText();
            if (term.glued() && token.apart) {
                return null;
            }
            if (inner != null) {
                return inside(token.terms.get(0), inner, term.isEnding());
            }
            for (Held held : token.terms) {
                if (term.prefix() ? held.term.startsWith(term.text()) : held.term.equals(term.text())) {
                    return held;
                }
            }
        }
        return null;
    }

    private static @Nullable Held inside(Held word, String inner, boolean isEnding) {
        // The symbols of c++ and c# come after the ending.
        String letters = word.term.replace("+", "").replace("#", "");
        int at = letters.indexOf(inner, isEnding ? letters.length() - inner.length() : 0);
        if (at < 0) {
            return null;
        }
        int start = word.start + word.term.substring(0, at).getBytes(StandardCharsets.UTF_8).length;
        return new Held(inner, start, start + inner.getBytes(StandardCharsets.UTF_8).length);
    }
}
