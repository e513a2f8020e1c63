package dev.strand.analysis;

import dev.strand.Internal;
import java.util.ArrayList;
import java.util.List;

/** What Korean needs: particles are written as part of their noun, and a syllable changes while it is typed. */
@Internal
public final class Hangul {
    private static final char FIRST = '가';
    private static final char LAST = '힣';
    private static final char FIRST_INITIAL = 'ᄀ';

    // A syllable's number is made of these three, in Unicode's order. The first final is none.
    private static final String INITIALS = "ㄱㄲㄴㄷㄸㄹㅁㅂㅃㅅㅆㅇㅈㅉㅊㅋㅌㅍㅎ";
    private static final String VOWELS = "ㅏㅐㅑㅒㅓㅔㅕㅖㅗㅘㅙㅚㅛㅜㅝㅞㅟㅠㅡㅢㅣ";
    private static final String FINALS = " ㄱㄲㄳㄴㄵㄶㄷㄹㄺㄻㄼㄽㄾㄿㅀㅁㅂㅄㅅㅆㅇㅈㅊㅋㅌㅍㅎ";

    /** Letters that take two keys, and those keys. */
    private static final String DOUBLES = "ㅘㅙㅚㅝㅞㅟㅢㄳㄵㄶㄺㄻㄼㄽㄾㄿㅀㅄ";

    private static final String KEYS = "ㅗㅏㅗㅐㅗㅣㅜㅓㅜㅔㅜㅣㅡㅣㄱㅅㄴㅈㄴㅎㄹㄱㄹㅁㄹㅂㄹㅅㄹㅌㄹㅍㄹㅎㅂㅅ";

    // Several particles have one form after a final consonant and another after a vowel. That tells the end of
    // 사과, apple, from the particle 과.
    private static final List<String> AFTER_CONSONANT = List.of("은", "이", "을", "과", "으로", "이나", "이랑", "이다");
    private static final List<String> AFTER_VOWEL = List.of("는", "가", "를", "와", "나", "랑");
    private static final List<String> AFTER_EITHER =
            List.of("의", "에", "에서", "에게", "께", "께서", "한테", "로", "도", "만", "부터", "까지", "처럼", "보다", "마다", "들", "입니다");

    /** As in {@code 학생들에게는}. */
    private static final int MAX_PARTICLES = 3;

    private Hangul() {}

    /** The starts that a word may be on its way to: {@code 도석} leads to {@code 도서관}. None for other scripts. */
    public static List<String> continuations(String unfinished) {
        char last = unfinished.charAt(unfinished.length() - 1);
        String before = unfinished.substring(0, unfinished.length() - 1);
        List<String> starts = new ArrayList<>();
        if (last >= FIRST_INITIAL && last < FIRST_INITIAL + INITIALS.length()) {
            addStarting(before, String.valueOf(INITIALS.charAt(last - FIRST_INITIAL)), starts);
        } else if (isSyllable(last)) {
            String keys = keys(last);
            addStarting(before, keys, starts);
            starts.remove(unfinished);
            // The last consonant moves on to the next syllable as soon as a vowel follows.
            for (int kept = 0; finalOf(last) > 0 && kept < FINALS.length(); kept++) {
                char shorter = (char) (last - finalOf(last) + kept);
                if (keys(shorter).equals(keys.substring(0, keys.length() - 1))) {
                    addStarting(before + shorter, keys.substring(keys.length() - 1), starts);
                }
            }
        }
        return starts;
    }

    static boolean isSyllable(int codePoint) {
        return codePoint >= FIRST && codePoint <= LAST;
    }

    /** What the word is without its last particle, its last two, and so on. */
    static List<String> nouns(String word) {
        List<String> nouns = new ArrayList<>();
        for (String rest = word; nouns.size() < MAX_PARTICLES; ) {
            int particle = particleLength(rest);
            if (particle == 0) {
                break;
            }
            rest = rest.substring(0, rest.length() - particle);
            nouns.add(rest);
        }
        return nouns;
    }

    private static int particleLength(String word) {
        for (int start = Math.max(1, word.length() - 3); start < word.length(); start++) {
            String ending = word.substring(start);
            char before = word.charAt(start - 1);
            boolean isForeign = !isSyllable(before);
            if (AFTER_EITHER.contains(ending)
                    || (AFTER_CONSONANT.contains(ending) && (isForeign || finalOf(before) > 0))
                    || (AFTER_VOWEL.contains(ending) && (isForeign || finalOf(before) == 0))) {
                return ending.length();
            }
        }
        return 0;
    }

    private static void addStarting(String before, String keys, List<String> starts) {
        int sameInitial = VOWELS.length() * FINALS.length();
        int first = FIRST + INITIALS.indexOf(keys.charAt(0)) * sameInitial;
        for (int syllable = first; syllable < first + sameInitial; syllable++) {
            if (keys.length() == 1 || keys((char) syllable).startsWith(keys)) {
                starts.add(before + (char) syllable);
            }
        }
    }

    private static String keys(char syllable) {
        int open = (syllable - FIRST) / FINALS.length();
        return INITIALS.charAt(open / VOWELS.length())
                + keysOfLetter(VOWELS.charAt(open % VOWELS.length()))
                + keysOfLetter(FINALS.charAt(finalOf(syllable))).strip();
    }

    private static String keysOfLetter(char letter) {
        int number = DOUBLES.indexOf(letter);
        return number < 0 ? String.valueOf(letter) : KEYS.substring(2 * number, 2 * number + 2);
    }

    private static int finalOf(char syllable) {
        return (syllable - FIRST) % FINALS.length();
    }
}
