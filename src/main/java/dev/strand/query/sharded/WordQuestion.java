package dev.strand.query.sharded;

import dev.strand.query.SearchSpec;
import dev.strand.query.filter.ValueCounts.Tally;
import dev.strand.query.suggest.SnapshotVocabulary;
import dev.strand.query.words.WordQuery;
import dev.strand.strings.Keyword;
import dev.strand.strings.Spellings;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Questions for the words and values of documents. */
sealed interface WordQuestion<A> extends Question<A> {
    /** One whose answer is words with counts that add up. */
    sealed interface ForWords extends WordQuestion<WordBag> {
        @Override
        default Class<WordBag> answerType() {
            return WordBag.class;
        }

        @Override
        default WordBag merge(List<WordBag> bags) {
            return WordBag.sum(bags);
        }
    }

    /** Every word with the prefix. Nothing less tells how many are distinct. */
    record Under(byte[] prefix) implements ForWords {
        @Override
        public WordBag ask(Part part, WordQuery.Bounds bounds) {
            return WordBag.of(part.snapshot().words().under(prefix).byKey(0));
        }
    }

    /** These words, which are distinct. */
    record Named(List<byte[]> keys) implements ForWords {
        @Override
        public WordBag ask(Part part, WordQuery.Bounds bounds) {
            return WordBag.of(keys.stream()
                    .map(part.snapshot().words()::get)
                    .filter(Objects::nonNull)
                    .iterator());
        }
    }

    /** Each of these distinct prefixes that starts any word, with the occurrences of all that it starts. */
    record Starting(List<byte[]> prefixes) implements ForWords {
        @Override
        public WordBag ask(Part part, WordQuery.Bounds bounds) {
            return WordBag.of(prefixes.stream()
                    .map(prefix -> new Keyword(
                            prefix, 1, part.snapshot().words().under(prefix).occurrences(), Spellings.NONE))
                    .filter(prefix -> prefix.occurrences() > 0)
                    .iterator());
        }
    }

    /** As keys, the shortest starts of words that are within one edit. */
    record Near(int[] typed) implements ForWords {
        @Override
        public WordBag ask(Part part, WordQuery.Bounds bounds) {
            return WordBag.of(part.snapshot().words().nearPrefixes(typed, 1).stream()
                    .map(prefix -> new Keyword(prefix, 1, 1, Spellings.NONE))
                    .iterator());
        }
    }

    /** The words with a prefix, counted among the matches of a search. */
    record Among(SearchSpec spec, Figures figures, byte[] prefix) implements ForWords {
        @Override
        public WordBag ask(Part part, WordQuery.Bounds bounds) {
            return WordBag.of(new SnapshotVocabulary(part.snapshot().amid(figures.fields()), figures.poll(), bounds)
                    .countAmong(spec.text(), spec.options(), prefix)
                    .iterator());
        }
    }

    /** Each shard's commonest words with a prefix. */
    record Commonest(byte[] prefix, int count) implements WordQuestion<Commonest.Candidates> {
        /** No word that is left out is in more than {@code rest} documents. */
        record Candidates(WordBag words, long rest) {}

        @Override
        public Class<Candidates> answerType() {
            return Candidates.class;
        }

        @Override
        public Candidates ask(Part part, WordQuery.Bounds bounds) {
            List<Keyword> first = new ArrayList<>();
            Iterator<Keyword> words = part.snapshot().words().completions(prefix);
            while (first.size() < count && words.hasNext()) {
                first.add(words.next());
            }
            return new Candidates(
                    WordBag.of(first.iterator()), words.hasNext() ? words.next().documents() : 0);
        }

        @Override
        public Candidates merge(List<Candidates> all) {
            return new Candidates(
                    WordBag.sum(all.stream().map(Candidates::words).toList()),
                    all.stream().mapToLong(Candidates::rest).sum());
        }
    }

    /** All values of a field that complete a line. */
    record Values(String field, String line) implements WordQuestion<Tally[]> {
        @Override
        public Class<Tally[]> answerType() {
            return Tally[].class;
        }

        @Override
        public Tally[] ask(Part part, WordQuery.Bounds bounds) {
            return new SnapshotVocabulary(part.snapshot(), bounds)
                    .countValues(field, line)
                    .tallies()
                    .toArray(Tally[]::new);
        }

        @Override
        public Tally[] merge(List<Tally[]> answers) {
            return Tally.sum(answers.stream().flatMap(Stream::of)).toArray(Tally[]::new);
        }
    }
}
