package dev.strand.query.words;

import dev.strand.analysis.Folding;
import dev.strand.analysis.Language;
import dev.strand.analysis.MappedText;
import dev.strand.analysis.Stemmer;
import dev.strand.analysis.Term;
import dev.strand.analysis.Word;
import dev.strand.analysis.WordScanner;
import dev.strand.problem.Deadline;
import dev.strand.query.match.Mark;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Finds again, in one value of a hit, what a query looked up in the index. Not for several threads. */
public final class WordFinder {

    /** A word of the value, in bytes. Its terms are those that the index has for it. */
    private record Token(
            int start, int end, int endWithSymbol, String withSymbol, List<Term> terms, boolean afterPause) {}

    private final List<Sought> wanted;
    private final Stemmer stemmer;
    private final int longest;

    WordFinder(List<Sought> wanted, @Nullable Language language) {
        this.wanted = wanted;
        this.stemmer = new Stemmer(language);
        this.longest = wanted.stream()
                .flatMap(sought -> sought.forms().stream())
                .mapToInt(form -> form.terms().size())
                .max()
                .orElse(1);
    }

    /** Reports a phrase as one mark, and a prefix as its whole word, in the order of their ends. */
    public void find(String field, String value, Deadline deadline, Consumer<Mark> marks) {
        MappedText text = Folding.fold(value);
        List<Token> recent = new ArrayList<>();
        for (WordScanner scanner = new WordScanner(text); scanner.next(); ) {
            if (recent.size() == 2 * longest) {
                recent.subList(0, longest).clear();
            }
            recent.add(token(text, scanner));
            for (int kind = 0; kind < wanted.size(); kind++) {
                Sought sought = wanted.get(kind);
                for (Sought.Form form : sought.forms()) {
                    deadline.checkNowAndThen();
                    int end = endOfMatch(form.terms(), recent);
                    if (end >= 0 && (sought.fields() == null || sought.fields().covers(field))) {
                        int start = recent.get(recent.size() - form.terms().size()).start;
                        marks.accept(new Mark(text.originalStart(start), text.originalEnd(end), kind));
                    }
                }
            }
        }
    }

    private Token token(MappedText text, WordScanner scanner) {
        List<Term> terms = stemmer.terms(Word.of(text, scanner.start(), scanner.end(), false));
        int end = scanner.endWithSymbol();
        return new Token(
                scanner.start(), scanner.end(), end, text.text(scanner.start(), end), terms, scanner.isAfterPause());
    }

    /** Where the terms end if they are the last of the tokens, or else -1. */
    private static int endOfMatch(List<Term> terms, List<Token> tokens) {
        int end = -1;
        for (int i = 0, first = tokens.size() - terms.size(); first >= 0 && i < terms.size(); i++) {
            end = endOfMatch(terms.get(i), tokens.get(first + i));
            if (end < 0) {
                break;
            }
        }
        return end;
    }

    private static int endOfMatch(Term term, Token token) {
        if (term.prefix() ? token.withSymbol.startsWith(term.text()) : token.withSymbol.equals(term.text())) {
            return token.endWithSymbol;
        }
        boolean has = token.terms.stream().anyMatch(own -> own.text().equals(term.text()));
        return has && !(term.glued() && token.afterPause) ? token.end : -1;
    }
}
