package dev.strand.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import com.ibm.icu.text.Normalizer2;
import dev.strand.testing.Dice;
import dev.strand.testing.Duel;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FoldingTest {

    /** A segment's text relies on it: there, a capital of ASCII stands for its small letter. */
    @Test
    void leavesNoCapitalOfAscii() {
        String all = IntStream.rangeClosed(0, Character.MAX_CODE_POINT)
                .filter(Character::isDefined)
                .collect(
                        StringBuilder::new,
                        (text, next) -> text.appendCodePoint(next).append(' '),
                        StringBuilder::append)
                .toString();
        assertThat(new String(Folding.fold(all).bytes(), StandardCharsets.UTF_8)
                        .chars()
                        .filter(unit -> unit >= 'A' && unit <= 'Z'))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '~',
            value = {
                "Straße|STRASSE",
                "ẞ|ss",
                "İZMİR|izmir",
                "ISPARTA|ısparta",
                "purée|PURE\u0301E",
                "ＡＢ１|ab1",
                "ｶﾞｽ|ガス",
                "ﬁne|fine",
                "Œuvre|oeuvre",
                "l’eau|l'eau",
                "Łódź|lodz",
                "Søren|soren",
                "Việt|viet",
                "ΟΔΌΣ|οδος",
                "كَتَبَ|كتب",
                "كتـــب|كتب",
                "שָׁלוֹם|שלום",
                "\u1112\u1161\u11AB|한",
                "и\u0306|Й",
                "за\u0301мок|замок",
                "co\u00ADoperate|cooperate",
                "a\u00A0b|a b",
                "❤\uFE0F|❤",
                "H₂O|h2o"
            })
    void makesSpellingsEqual(String one, String other) {
        assertThat(fold(one)).isEqualTo(fold(other));
    }

    @ParameterizedTest
    @CsvSource({"й,и", "が,か", "ぱ,ば", "한,하", "कि,क", "की,कि", "กิน,กน", "ป่า,ปา", "≠,=", "Acme™,acmetm"})
    void keepsOtherWordsApart(String one, String other) {
        assertThat(fold(one)).isNotEqualTo(fold(other));
    }

    @Test
    void ignoresTheDefaultLocale() {
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag("tr"));
        try {
            assertThat(fold("TITLE É")).isEqualTo("title e");
        } finally {
            Locale.setDefault(before);
        }
    }

    @Test
    void everyCodePointFoldsLikeItsDecompositionAndOnlyOnce() {
        Normalizer2 nfd = Normalizer2.getNFDInstance();
        List<String> wrong = new ArrayList<>();
        for (int codePoint = 0; codePoint < 0x30000; codePoint++) {
            String text = Character.toString(codePoint);
            String folded = fold(text);
            boolean isSurrogate = Character.getType(codePoint) == Character.SURROGATE;
            if (!isSurrogate && !(folded.equals(fold(nfd.normalize(text))) && folded.equals(fold(folded)))) {
                wrong.add(Integer.toHexString(codePoint));
            }
        }
        assertThat(wrong).isEmpty();
    }

    @Test
    void theAsciiPathAgreesWithTheGeneralOne() {
        for (char ascii = 0; ascii < 0x80; ascii++) {
            assertThat(fold(ascii + "é")).isEqualTo(fold(String.valueOf(ascii)) + "e");
        }
    }

    @Duel
    void foldingByCharacterAgreesWithFoldingTheWhole(Dice dice) {
        for (int round = 0; round < 2_000; round++) {
            String text = dice.text(Dice.TRICKY, 0, 12);
            assertThat(Folding.fold(text).bytes())
                    .as(text)
                    .isEqualTo(MappedText.unfolded(CharacterFolding.fold(text)).bytes());
        }
    }

    @Test
    void aRangeOfBytesLeadsBackToWholeCharacters() {
        MappedText folded = Folding.fold("Maße\u0301👩‍💻!");
        assertThat(folded.original(3, 4)).isEqualTo("ß");
        assertThat(folded.original(3, 5)).isEqualTo("ße\u0301");
        assertThat(folded.original(5, 9)).isEqualTo("👩‍💻");
    }

    @Test
    void aFloodOfMarksIsFoldedInPieces() {
        assertThat(fold("a" + "\u0301\u0316".repeat(200_000) + "b")).isEqualTo("ab");
    }

    private static String fold(String text) {
        int[] codePoints = Folding.fold(text).codePoints();
        return new String(codePoints, 0, codePoints.length);
    }
}
