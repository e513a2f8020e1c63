package dev.strand.bench;

import dev.strand.analysis.Folding;
import dev.strand.analysis.Word;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;
import org.apache.lucene.index.IndexWriter;

/** Text as Strand analyses it, for Lucene to index, with a gap between values. */
final class Tokens extends TokenStream {

    private final CharTermAttribute term = addAttribute(CharTermAttribute.class);
    private final PositionIncrementAttribute increment = addAttribute(PositionIncrementAttribute.class);
    private final Iterator<Token> tokens;

    private Tokens(List<Token> tokens) {
        this.tokens = tokens.iterator();
    }

    static Tokens words(List<String> values) {
        List<Token> tokens = new ArrayList<>();
        for (String value : values) {
            int step = 2;
            for (Word word : Word.split(value)) {
                String text = word.text();
                String bare = text.endsWith("#") || text.endsWith("+") ? text.replaceFirst("[+#]+$", "") : text;
                tokens.add(new Token(bare.length() * 3 > IndexWriter.MAX_TERM_LENGTH ? " " : bare, step));
                if (!bare.equals(text)) {
                    tokens.add(new Token(text, 0));
                }
                step = 1;
            }
        }
        return new Tokens(tokens);
    }

    static Tokens grams(List<String> values, int size) {
        List<Token> tokens = new ArrayList<>();
        for (String value : values) {
            int[] text = Folding.fold(value).codePoints();
            for (int at = 0; at + size <= text.length; at++) {
                tokens.add(new Token(new String(text, at, size), at == 0 ? 2 * size : 1));
            }
        }
        return new Tokens(tokens);
    }

    @Override
    public boolean incrementToken() {
        if (!tokens.hasNext()) {
            return false;
        }
        Token token = tokens.next();
        clearAttributes();
        term.append(token.text);
        increment.setPositionIncrement(token.step);
        return true;
    }

    private record Token(String text, int step) {}
}
