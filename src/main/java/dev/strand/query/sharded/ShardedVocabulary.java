package dev.strand.query.sharded;

import dev.strand.index.IndexSettings;
import dev.strand.query.SearchSpec;
import dev.strand.query.filter.ValueCounts.Tally;
import dev.strand.query.filter.ValueCounts.ValueCount;
import dev.strand.query.suggest.Suggestion;
import dev.strand.query.suggest.Vocabulary;
import dev.strand.query.words.Correction;
import dev.strand.query.words.WordOptions;
import dev.strand.strings.Keyword;
import dev.strand.strings.KeywordTrie;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;

/** The words and values of all shards. */
record ShardedVocabulary(ShardedView view) implements Vocabulary {
    /** Enough for ten suggestions in one go, unless counts are nearly level. */
    private static final int FIRST_ROUND = 32;

    @Override
    public IndexSettings settings() {
        return view.settings();
    }

    /**
     * A threshold algorithm. Each shard names its commonest, all count those, and the ones above what an unnamed word
     * could reach are certain. If more are read, each shard names more.
     */
    @Override
    public Iterator<Keyword> completions(byte[] prefix) {
        return new Rounds<>() {
            private int count = FIRST_ROUND;
            private long rest = Long.MAX_VALUE;

            @Override
            boolean isOver() {
                return rest == 0;
            }

            @Override
            List<Keyword> nextRound() {
                view.bounds().deadline().check();
                long givenAbove = rest;
                WordQuestion.Commonest.Candidates named = view.shards().ask(new WordQuestion.Commonest(prefix, count));
                count *= 4;
                rest = named.rest();
                List<Keyword> certain = new ArrayList<>();
                (rest == 0 ? named.words().toTrie() : counted(named.words().words()))
                        .completions(prefix)
                        .forEachRemaining(certain::add);
                certain.removeIf(word -> word.documents() <= rest || word.documents() > givenAbove);
                return certain;
            }
        };
    }

    @Override
    public Iterator<Suggestion> completionsAmong(String search, WordOptions options, byte[] prefix) {
        SearchSpec spec = counting(search, options);
        List<Keyword> words = view.shards()
                .ask(new WordQuestion.Among(spec, view.figures(spec), prefix))
                .words();
        words.sort(Comparator.comparingInt(Keyword::documents).reversed().thenComparing(Keyword::byKey));
        return new Rounds<>() {
            private int spelt;

            @Override
            boolean isOver() {
                return spelt == words.size();
            }

            /** How a word is most often written depends on all documents, not just the matches. */
            @Override
            List<Suggestion> nextRound() {
                List<Keyword> next = words.subList(spelt, Math.min(words.size(), 2 * spelt + FIRST_ROUND));
                spelt += next.size();
                KeywordTrie whole = counted(next);
                return next.stream()
                        .map(word -> new Suggestion(
                                Objects.requireNonNull(whole.get(word.key())).text(), word.documents()))
                        .toList();
            }
        };
    }

    @Override
    public List<byte[]> nearPrefixes(int[] typed) {
        return view.shards().ask(new WordQuestion.Near(typed)).words().stream()
                .map(Keyword::key)
                .toList();
    }

    @Override
    public int total(String search, WordOptions options) {
        return view.search(counting(search, options)).total();
    }

    @Override
    public List<Correction> corrections(String search) {
        return view.search(counting(search, WordOptions.DEFAULT)).corrections();
    }

    @Override
    public List<String> readings(String line) {
        return view.readings(counting(line, WordOptions.DEFAULT.withPrefix(true)));
    }

    @Override
    public List<ValueCount> values(String field, String line, int limit) {
        return Tally.top(List.of(view.shards().ask(new WordQuestion.Values(field, line))), limit);
    }

    private KeywordTrie counted(List<Keyword> words) {
        return view.shards()
                .ask(new WordQuestion.Named(words.stream().map(Keyword::key).toList()))
                .toTrie();
    }

    private static SearchSpec counting(String search, WordOptions options) {
        return SearchSpec.of(search, options, SearchSpec.Listing.page(0, 0));
    }
}
