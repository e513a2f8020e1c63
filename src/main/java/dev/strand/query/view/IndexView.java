package dev.strand.query.view;

import dev.strand.Internal;
import dev.strand.document.Document;
import dev.strand.index.IndexSettings;
import dev.strand.index.Inventory;
import dev.strand.query.Results;
import dev.strand.query.SearchSpec;
import dev.strand.query.suggest.Vocabulary;
import dev.strand.strings.Keyword;
import dev.strand.strings.KeywordTrie;
import dev.strand.strings.Spellings;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An index at one moment, wherever its documents are. */
public interface IndexView {
    /** A word, with zeros if it is absent, and the occurrences of all words that it starts. */
    record Lookup(Keyword word, long prefixOccurrences) {
        public static Lookup of(byte[] key, KeywordTrie words, long prefixOccurrences) {
            return new Lookup(
                    Objects.requireNonNullElse(words.get(key), new Keyword(key, 0, 0, Spellings.NONE)),
                    prefixOccurrences);
        }
    }

    IndexSettings settings();

    Results search(SearchSpec spec);

    @Internal
    default Inventory inventory() {
        return Inventory.of(documents());
    }

    Vocabulary vocabulary();

    /** Takes folded bytes, as does {@link #lookUp}. */
    KeywordTrie wordsUnder(byte[] prefix);

    List<Lookup> lookUp(List<byte[]> words);

    @Nullable
    Document get(String id);

    /** Oldest write first. Read as it is iterated. */
    Iterator<Document> documents();
}
