package dev.strand.analysis;

import dev.strand.Internal;
import dev.strand.strings.Keyword;
import dev.strand.strings.KeywordTrie;
import dev.strand.strings.Spellings;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Groups of equal words and phrases. They are applied to queries, so changing them needs no re-indexing. Immutable. */
public final class Synonyms {

    private final Map<String, List<List<List<Word>>>> groupsByMember = new HashMap<>();
    private final int longest;
    private final KeywordTrie words;

    /** Members are matched by stem, so {@code tvs} has the synonyms of {@code tv}. */
    public Synonyms(List<List<String>> groups, Stemmer stemmer) {
        this(groups, Map.of(), stemmer);
    }

    /** A key of {@code oneWay} finds its values too, but they do not find it. */
    @Internal
    public Synonyms(List<List<String>> groups, Map<String, List<String>> oneWay, Stemmer stemmer) {
        List<List<Word>> members = new ArrayList<>();
        for (List<String> written : groups) {
            List<List<Word>> group = split(written);
            group.forEach(member -> link(member, group, stemmer));
            members.addAll(group);
        }
        oneWay.forEach((from, to) -> split(List.of(from)).forEach(member -> {
            link(member, split(to), stemmer);
            members.add(member);
        }));
        this.longest = members.stream().mapToInt(List::size).max().orElse(0);
        List<Keyword> all = new ArrayList<>();
        members.forEach(member -> member.forEach(word -> all.add(keyword(word))));
        all.sort(Keyword::byKey);
        this.words = KeywordTrie.EMPTY.plus(all);
    }

    /** The words of all members. A query may misspell one that no document has. */
    @Internal
    public KeywordTrie words() {
        return words;
    }

    /** The most words that a member has. */
    public int longest() {
        return longest;
    }

    /** The other members of each group that has these words. */
    public List<List<Word>> of(List<Word> words, Stemmer stemmer) {
        if (words.size() > longest) {
            return List.of();
        }
        String key = key(words, stemmer);
        return groupsByMember.getOrDefault(key, List.of()).stream()
                .distinct()
                .flatMap(List::stream)
                .filter(member -> !key(member, stemmer).equals(key))
                .toList();
    }

    private void link(List<Word> member, List<List<Word>> group, Stemmer stemmer) {
        groupsByMember
                .computeIfAbsent(key(member, stemmer), unused -> new ArrayList<>())
                .add(group);
    }

    private static List<List<Word>> split(List<String> members) {
        return members.stream()
                .map(Word::split)
                .filter(words -> !words.isEmpty())
                .toList();
    }

    private static Keyword keyword(Word word) {
        Spellings spellings = word.hasAccents() ? Spellings.of(Map.of(word.spelling(), 1L)) : Spellings.NONE;
        return new Keyword(word.text().getBytes(StandardCharsets.UTF_8), 1, 1, spellings);
    }

    private static String key(List<Word> words, Stemmer stemmer) {
        return words.stream()
                .map(word -> stemmer.terms(new Word(word.text(), word.text(), false))
                        .get(0)
                        .text())
                .collect(Collectors.joining(" "));
    }
}
