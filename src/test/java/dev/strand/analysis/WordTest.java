package dev.strand.analysis;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WordTest {

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '~',
            value = {
                "88-KT409_B, 2.5|88 kt409 b 2 5", "don’t|don t", "C++17, F# and c+|c++ 17 f# and c",
                        "page#top a++b|page top a b",
                "iPhone手机壳|iphone 手 机 壳", "コーヒー|コ ー ヒ ー", "한국어 검색|한국어 검색", "हिन्दी भाषा|हिन्दी भाषा",
                "กินข้าว|กิ น ข้ า ว", "Acme™ 1½|acme 1", "one\u200Btwo|one two", "a🚲b|a b"
            })
    void splits(String text, String words) {
        assertThat(Word.split(text).stream().map(Word::text).collect(joining(" ")))
                .isEqualTo(words);
    }

    @Test
    void onlyTouchingUnspacedCharactersAreGlued() {
        assertThat(Word.split("a東京、都")).extracting(Word::glued).containsExactly(false, false, true, false);
    }

    @Test
    void thaiLettersRegroupIntoWords() {
        assertThat(DictionaryWords.group(Word.split("ดื่มน้ำกินข้าว 京都")))
                .extracting(group -> group.stream().map(Word::text).collect(joining()))
                .containsSubsequence("กิน", "ข้าว", "京", "都");
    }

    @ParameterizedTest
    @CsvSource({"CAFÉ,café", "Cafe\u0301,café", "STRAßE,straße", "ΟΔΌΣ,οδός", "İzmir,", "ﬁne,", "Мир,", "plain,"})
    void aSpellingKeepsAccentsAndNothingElse(String written, String spelling) {
        MappedText folded = Folding.fold(written);
        assertThat(Spelling.of(folded, 0, folded.bytes().length)).isEqualTo(spelling);
    }
}
