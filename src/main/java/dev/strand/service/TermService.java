package dev.strand.service;

import dev.strand.analysis.Folding;
import dev.strand.problem.Allowance;
import dev.strand.problem.Reason;
import dev.strand.problem.Refusal;
import dev.strand.query.view.IndexView;
import dev.strand.strings.Keyword;
import dev.strand.strings.KeywordTrie;
import dev.strand.strings.Spellings;
import java.util.List;
import org.springframework.stereotype.Service;

/** Statistics of an index's words, from its keyword trie. */
@Service
public final class TermService {

    /** The words with some prefix, and a page of them. */
    public record Listing(KeywordTrie all, List<Keyword> page) {}

    private final Indexes indexes;
    private final Limits limits;

    TermService(Indexes indexes, Limits limits) {
        this.indexes = indexes;
        this.limits = limits;
    }

    public Listing list(String index, String prefix, boolean alphabetical, Page page) {
        page.check(limits);
        byte[] key = key(prefix, "prefix");
        KeywordTrie all = indexes.read(index, Allowance.UNLIMITED, view -> view.wordsUnder(key));
        return new Listing(
                all,
                alphabetical ? new Page(0, page.limit()).of(all.byKey(page.offset())) : page.of(all.byOccurrences()));
    }

    public Keyword get(String index, String word) {
        Keyword found = lookUp(index, List.of(word), "word").get(0).word();
        if (found.documents() == 0) {
            throw new Refusal(Reason.TERM_NOT_FOUND, "No document has the word " + Refusal.quote(word) + ".");
        }
        return found;
    }

    /** All at one moment. */
    public List<IndexView.Lookup> lookUp(String index, List<String> words) {
        return lookUp(index, words, "terms");
    }

    /** The longest prefix that the words share once they are folded. */
    public static String commonPrefix(List<IndexView.Lookup> words) {
        return KeywordTrie.EMPTY
                .plus(words.stream()
                        .map(found -> new Keyword(found.word().key(), 1, 1, Spellings.NONE))
                        .toList())
                .commonPrefix();
    }

    private List<IndexView.Lookup> lookUp(String index, List<String> words, String parameter) {
        List<byte[]> keys = words.stream().map(word -> key(word, parameter)).toList();
        return indexes.read(index, Allowance.UNLIMITED, view -> view.lookUp(keys));
    }

    private byte[] key(String word, String parameter) {
        limits.checkQuery(word, parameter);
        return Folding.fold(word).bytes();
    }
}
