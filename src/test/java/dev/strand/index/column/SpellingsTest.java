package dev.strand.index.column;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strand.testing.Dice;
import dev.strand.testing.Duel;
import java.math.BigDecimal;
import java.text.NumberFormat;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.FormatStyle;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Numbers and dates as people write them. The twin is the JDK's formatters, which go the other way. */
class SpellingsTest {

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
                .301         | 0.301   |
                -.17         | -0.17   |
                1,249.50     | 1249.50 |
                $89.99       | 89.99   |
                -$5          | -5      | -5
                $-5          | -5      | -5
                US$ 5        | 5       | 5
                5 EUR        | 5       | 5
                kr. 5        | 5       | 5
                12 %         | 12      | 12
                ($45)        | -45     | -45
                45-          | -45     | -45
                −4           | -4      | -4
                +4           | 4       | 4
                1.249,50 €   |         | 1249.50
                1 249,5 zł   |         | 1249.5
                1.200        | 1.200   | 1200
                1,200        | 1200    | 1.200
                0,125        |         | 0.125
                1'249.50     | 1249.50 |
                12,34,567    | 1234567 |
                ٤٢           | 42      | 42
                １２．５     | 12.5    |
                1.5E3        | 1.5E3   |
                1,2,3        |         |
                15 mins      |         |
                5 K          |         |
                4-5          |         |
                --4          |         |
                $            |         |
                .            |         |
                $5 €         |         |
                """)
    void numbers(String text, String withPoint, String withComma) {
        assertThat(Numbers.read(text, false)).isEqualTo(withPoint);
        assertThat(Numbers.read(text, true)).isEqualTo(withComma);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                Sep 1 2009                       | DATE     | 2009-09-01T00:00
                September 1st, 2009 2:05 PM      | DATE     | 2009-09-01T14:05
                01-SEP-09                        | DATE     | 2009-09-01T00:00
                1. März 1998 12:00 am            | DATE     | 1998-03-01T00:00
                mar, 3 de marzo de 2020          | DATE     | 2020-03-03T00:00
                Tue, 01 Sep 2009 10:00:00 EST    | DATE     | 2009-09-01T15:00
                Tue Sep 01 10:00:00 UTC 2009     | DATE     | 2009-09-01T10:00
                10/Oct/2000:13:55:36 -0700       | DATE     | 2000-10-10T20:55:36
                2024-01-05T23:30:00.25+05:30     | DATE_MDY | 2024-01-05T18:00:00.250
                2024年1月5日                      | DATE     | 2024-01-05T00:00
                20240105                         | DATE     | 2024-01-05T00:00
                45285.5                          | DATE     | 2023-12-25T12:00
                Sep 2009                         | DATE     | 2009-09-01T00:00
                2009                             | DATE     | 2009-01-01T00:00
                25/12/2023                       | DATE     | 2023-12-25T00:00
                04/03/2024                       | DATE     |
                04/03/2024                       | DATE_DMY | 2024-03-04T00:00
                4.3.68 9:30                      | DATE_MDY | 1968-04-03T09:30
                25/12/2023                       | DATE_MDY |
                30 Feb 2020                      | DATE     |
                1 hrs 20 mins                    | DATE     |
                Sep 1                            | DATE     |
                10:30                            | DATE     |
                """)
    void dates(String text, FieldType type, String moment) {
        assertThat(Objects.toString(Dates.read(text, type), null)).isEqualTo(moment);
    }

    @Duel
    void readWhatLocalesWrite(Dice dice) {
        for (int round = 0; round < 2_000; round++) {
            String tag = dice.pick(List.of(
                    "en-US", "en-GB", "en-IN", "de-CH", "de-DE", "fr-FR", "es-ES", "it-IT", "nl-NL", "pt-BR", "sv-SE"));
            Locale locale = Locale.forLanguageTag(tag);
            BigDecimal number = BigDecimal.valueOf(
                    dice.nextLong(-99_999_999, 99_999_999) / dice.pick(List.of(1, 1_000, 100_000)), 2);
            String written = (dice.nextBoolean()
                            ? NumberFormat.getInstance(locale)
                            : NumberFormat.getCurrencyInstance(locale))
                    .format(number);
            String read = Numbers.read(written, !tag.matches("en-..|de-CH"));

            assertThat(read).as(written).isNotNull();
            assertThat(new BigDecimal(ValueKey.number(ValueKey.ofNumber(read))))
                    .as(written)
                    .isEqualByComparingTo(number);

            LocalDateTime day = LocalDateTime.of(1950, 1, 1, 0, 0).plusDays(dice.nextInt(36_000));
            String date = DateTimeFormatter.ofLocalizedDate(dice.pick(List.of(FormatStyle.values())))
                    .withLocale(locale)
                    .format(day);

            assertThat(Dates.read(date, tag.equals("en-US") ? FieldType.DATE_MDY : FieldType.DATE_DMY))
                    .as(date)
                    .isEqualTo(day);
        }
    }
}
