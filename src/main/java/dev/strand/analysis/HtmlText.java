package dev.strand.analysis;

import dev.strand.Internal;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.nodes.CDataNode;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.Range;
import org.jsoup.nodes.TextNode;
import org.jsoup.parser.Parser;
import org.jsoup.select.NodeVisitor;

/** What a reader sees of some HTML, with the way back from each character to its place in the markup. */
@Internal
public final class HtmlText {

    private static final Pattern ENTITY = Pattern.compile("&#?[A-Za-z0-9]{1,32};?");

    private final String html;
    private final Matcher entity;
    private final StringBuilder text = new StringBuilder();

    /** For each character of the text, where it starts and ends in the markup. */
    private final IntArrayList spans = new IntArrayList();

    private int read;
    private boolean isApart;

    public HtmlText(String html) {
        this.html = html;
        this.entity = ENTITY.matcher(html);
        if (html.indexOf('<') < 0) {
            decode(0, html.length());
        } else {
            Parser.htmlParser().setTrackPosition(true).parseInput(html, "").traverse(new Reader());
        }
    }

    /** Without tags, with entities decoded, and with one space for any white space and between blocks. */
    public String text() {
        return text.toString();
    }

    public int startOf(int character) {
        return spans.getInt(2 * character);
    }

    public int endOf(int character) {
        return spans.getInt(2 * character + 1);
    }

    private void decode(int from, int to) {
        for (read = from; read < to; ) {
            int start = read;
            boolean isEntity =
                    html.charAt(start) == '&' && entity.region(start, to).lookingAt();
            String decoded = isEntity ? Parser.unescapeEntities(entity.group(), true) : "";
            if (isEntity && !decoded.equals(entity.group())) {
                read = entity.end();
                decoded.chars().forEach(unit -> append((char) unit, start));
            } else {
                append(html.charAt(read++), start);
            }
        }
    }

    private void append(char unit, int start) {
        if (Character.isWhitespace(unit) || unit == '\u00A0') {
            isApart = true;
            return;
        }
        if (isApart && !text.isEmpty()) {
            text.append(' ');
            spans.add(spans.getInt(spans.size() - 1));
            spans.add(start);
        }
        isApart = false;
        text.append(unit);
        spans.add(start);
        spans.add(read);
    }

    /** Scripts and styles are data to the parser, and so are passed over with the comments. */
    private final class Reader implements NodeVisitor {

        @Override
        public void head(Node node, int depth) {
            Range range = node.sourceRange();
            if (node instanceof TextNode && !(node instanceof CDataNode) && range.isTracked()) {
                decode(range.startPos(), Math.min(range.endPos(), html.length()));
            }
            tail(node, depth);
        }

        @Override
        public void tail(Node node, int depth) {
            isApart |= node instanceof Element element
                    && (element.isBlock() || element.nameIs("br") || element.nameIs("img") || element.nameIs("option"));
        }
    }
}
