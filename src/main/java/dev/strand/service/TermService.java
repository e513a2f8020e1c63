package dev.strand.service;

import dev.strand.analysis.Folding;
import dev.strand.problem.Reason;
import dev.strand.problem.Refusal;
import dev.strand.strings.Keyword;
import dev.strand.strings.KeywordTrie;
import dev.strand.strings.Spellings;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.springframework.stereotype.Service;

/** Statistics of an index's words, from its keyword trie. */
@Service
public final class TermService {

    /** The words with some prefix, and a page of them. */
    public record Listing(KeywordTrie all, List<Keyword> page) {}

    /** A word, with zeros if it is absent, and the occurrences of all words that it starts. */
    public record Lookup(Keyword word, long prefixOccurrences) {}

    private final Catalog catalog;
    private final Limits limits;

    TermService(Catalog catalog, Limits limits) {
        this.catalog = catalog;
        this.limits = limits;
    }

    public Listing list(String index, String prefix, boolean alphabetical, Page page) {
        page.check(limits);
        KeywordTrie all = words(index).under(key(prefix, "prefix"));
        return new Listing(
                all,
                alphabetical ? new Page(0, page.limit()).of(all.byKey(page.offset())) : page.of(all.byOccurrences()));
    }

    public Keyword get(String index, String word) {
        Keyword found = words(index).get(key(word, "word"));
        if (found == null) {
            throw new Refusal(Reason.TERM_NOT_FOUND, "No document has the word " + Refusal.quote(word) + ".");
        }
        return found;
    }

    /** All from one snapshot. */
    public List<Lookup> lookUp(String index, List<String> words) {
        KeywordTrie trie = words(index);
        List<Lookup> found = new ArrayList<>();
        for (String word : words) {
            byte[] key = key(word, "terms");
            Keyword keyword = Objects.requireNonNullElse(trie.get(key), new Keyword(key, 0, 0, Spellings.NONE));
            found.add(new Lookup(keyword, trie.under(key).occurrences()));
        }
        return found;
    }

    /** The longest prefix that the words share once they are folded. */
    public static String commonPrefix(List<Lookup> words) {
        return KeywordTrie.EMPTY
                .plus(words.stream()
                        .map(found -> new Keyword(found.word.key(), 1, 1, Spellings.NONE))
                        .toList())
                .commonPrefix();
    }

    private KeywordTrie words(String index) {
        return catalog.get(index).snapshot().words();
    }

    private byte[] key(String word, String parameter) {
        limits.checkQuery(word, parameter);
        return Folding.fold(word).bytes();
    }
}
