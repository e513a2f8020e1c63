package dev.strand.query;

import dev.strand.analysis.DictionaryWords;
import dev.strand.analysis.Word;
import dev.strand.query.Query.Phrase;
import java.util.ArrayList;
import java.util.List;

/** Reads the text of a words query. No text is an error: what is not syntax is words. */
final class QueryParser {

    /** Phones and word processors curl quotes as they are typed. */
    private static final String QUOTES = "\"“”„＂";

    private QueryParser() {}

    static Query parse(String text, WordOptions options) {
        if (text.chars().allMatch(QueryParser::isSpace)) {
            return Query.EVERYTHING;
        }
        if (options.syntax() == WordOptions.Syntax.FULL) {
            return join(phrases(text), options);
        }
        List<List<Word>> groups = DictionaryWords.group(Word.split(text));
        return new Query.Boosted(join(groups, options), neighbours(groups));
    }

    static boolean isSpace(int character) {
        return Character.isWhitespace(character) || Character.isSpaceChar(character);
    }

    /** Quoted text is a phrase, and so is a chunk between spaces that splits into several words. */
    private static List<List<Word>> phrases(String text) {
        List<List<Word>> phrases = new ArrayList<>();
        for (int start = 0, end; start < text.length(); start = end) {
            end = endOfQuoted(text, start);
            if (end < 0) {
                end = start + 1;
                while (end < text.length() && !isSpace(text.charAt(end - 1))) {
                    end++;
                }
            }
            List<Word> words = Word.split(text.substring(start, end));
            if (!words.isEmpty()) {
                phrases.add(words);
            }
        }
        return phrases;
    }

    /** The position after the closing quote, or -1 if no quoted text starts here. */
    private static int endOfQuoted(String text, int start) {
        if (QUOTES.indexOf(text.charAt(start)) >= 0) {
            for (int at = start + 1; at < text.length(); at++) {
                if (QUOTES.indexOf(text.charAt(at)) >= 0) {
                    return at + 1;
                }
            }
        }
        return -1;
    }

    /** Characters that touch in the query are probably one word, so documents where they touch score more. */
    private static List<Phrase> neighbours(List<List<Word>> groups) {
        List<Phrase> pairs = new ArrayList<>();
        for (int i = 1; i < groups.size(); i++) {
            if (groups.get(i).get(0).glued()) {
                List<Word> pair = new ArrayList<>(groups.get(i - 1));
                pair.addAll(groups.get(i));
                pairs.add(phrase(pair));
            }
        }
        return pairs;
    }

    private static Query join(List<List<Word>> phrases, WordOptions options) {
        if (phrases.isEmpty()) {
            return Query.NOTHING;
        }
        List<Query> parts = new ArrayList<>();
        phrases.forEach(words -> parts.add(phrase(words)));
        return options.match() == WordOptions.Match.ALL ? new Query.All(parts) : new Query.Any(parts);
    }

    /** What the first word touched is no part of the phrase, and must not tell equal phrases apart. */
    private static Phrase phrase(List<Word> words) {
        List<Word> own = new ArrayList<>(words);
        own.set(0, new Word(words.get(0).text(), false));
        return new Phrase(own);
    }
}
