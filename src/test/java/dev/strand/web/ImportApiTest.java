package dev.strand.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.strand.TestServer;
import dev.strand.testing.Client;
import dev.strand.testing.Json;
import dev.strand.testing.RemoteIndex;
import dev.strand.testing.Reply;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ImportApiTest {

    private static final String CURL = "application/x-www-form-urlencoded";
    private static final String CLEAN = "id,name,price\n007,Crème brûlée,4.5\n8,\"Käse \"\"alt\"\"\",1200.25\n";
    private static final String DOCUMENTS = Json.of(
            "{'id':'007','name':'Crème brûlée','price':'4.5'}\n{'id':'8','name':'Käse \\'alt\\'','price':'1200.25'}\n");

    private final Client client = TestServer.shared().client();
    private final RemoteIndex index = client.index();

    static Stream<Arguments> savedForms() {
        String semicolons = CLEAN.replace(',', ';');
        return Stream.of(
                arguments(CLEAN, "UTF-8", ""),
                arguments("\uFEFF" + CLEAN.replace("\n", "\r\n"), "UTF-8", ""),
                arguments(CLEAN.replace('\n', '\r').strip(), "UTF-8", ""),
                arguments("\uFEFF" + CLEAN.replace(',', '\t'), "UTF-16LE", "encoding separator"),
                arguments(CLEAN, "windows-1252", "encoding"),
                arguments(semicolons, "UTF-8", "separator"),
                arguments(CLEAN.replace(",", ", "), "UTF-8", "spaces"),
                arguments("sep=;\r\n" + semicolons, "UTF-8", ""),
                arguments(
                        semicolons.replace("4.5", "4,5").replace("1200.25", "1.200,25"),
                        "UTF-8",
                        "separator decimal_commas"),
                arguments("Prices, all of them\n\n" + semicolons, "UTF-8", "separator title_rows"),
                arguments("Details,,Values\n" + CLEAN, "UTF-8", "title_rows"),
                arguments("Price list,,\nMarch,,\n,,\n" + CLEAN + ",,\n\n", "UTF-8", "title_rows"),
                arguments(CLEAN.replace("\n", ",,\n\n"), "UTF-8", ""),
                arguments(CLEAN.replace("id,name,", " ID , name,"), "UTF-8", "id_column"),
                arguments(CLEAN.replace("\n8", "\nid,name,price\n8"), "UTF-8", "header_repeated"));
    }

    @ParameterizedTest
    @MethodSource("savedForms")
    void aFileAsPeopleSaveItGivesTheCleanDocumentsAndNotesEachGuess(String text, String charset, String notes) {
        for (String type : List.of("text/csv", CURL)) {
            RemoteIndex fresh = client.index();
            assertThat(String.join(
                            " ",
                            fresh.add(text.getBytes(Charset.forName(charset)), type)
                                    .each("/notes", "code")))
                    .isEqualTo(notes);
            assertThat(fresh.export()).isEqualTo(DOCUMENTS);
        }
    }

    /** The first letter beyond ASCII comes long after the start. */
    @ParameterizedTest
    @CsvSource({
        "GBK,北京市",
        "GBK,不锈钢螺丝 M6",
        "Shift_JIS,東京タワー",
        "Shift_JIS,ねじ",
        "windows-1252,“Größe” – 5 €",
        "windows-1252,à",
        "UTF-8,é",
        "windows-1251,Это обычный русский текст о погоде и природе"
    })
    void aLegacyEncodingIsRecognised(String charset, String name) {
        index.add(
                        ("id,name\n" + "0,plain\n".repeat(20_000) + "1," + name + "\n")
                                .getBytes(Charset.forName(charset)),
                        "text/csv")
                .expect(200);
        assertThat(index.get("/documents/1").json().get("name").asString()).isEqualTo(name);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '~',
            value = {
                "id,a, a/1,2,3|400|Line 1: The column 'a'",
                "id,a/1,\"two/lines\"/2,b,c/3,d|400|Line 4: The row has 3 cells",
                "id,a/1,b/2,\"open/3,c|400|Line 3: A quote",
                "id,a/1,\"b\"c|400|Line 2: A quoted cell",
                "id,a/1,b/,c|400|Line 3: An id",
                "1,oak/2,elm|400|header",
                "%PDF-1.7|415|PDF",
                "<!DOCTYPE html><table>|415|HTML",
                "PK\u0003\u0004 and no more|400|xlsx"
            })
    void aBrokenFileIsRefusedWithItsCauseAndNothingIsStored(String lines, int status, String cause) {
        assertThat(index.add(lines.replace('/', '\n'), "text/csv")
                        .expect(status)
                        .text())
                .contains(cause);
        index.get("").expect(404);
    }

    @Test
    void noRowIsLostWhereTheSampleEnds() {
        List<String> ids = IntStream.range(0, 20_000).mapToObj(n -> "row" + n).toList();
        index.add("id,a\n" + String.join(",x\n", ids) + ",x", CURL).expect(200);
        assertThat(index.export()
                        .lines()
                        .map(line -> Json.read(line).get("id").asString())
                        .toList())
                .isEqualTo(ids);
    }

    @Test
    void aStrayByteInUtf8IsNotTakenForAnotherEncoding() {
        byte[] bytes = CLEAN.getBytes(UTF_8);
        bytes[bytes.length - 2] = (byte) 0xE9;
        index.add(bytes, "text/csv").expectProblem(400, "invalid_encoding", "Line 3");
    }

    @Test
    void theClientCanOverrideAGuess() {
        client.send(
                        "POST",
                        index.path() + "/documents?separator=%3A",
                        "id:a,b\n1:Łódź,x".getBytes(Charset.forName("windows-1250")),
                        "Content-Type",
                        "text/csv; charset=windows-1250")
                .expect(200);
        assertThat(index.export()).isEqualTo(Json.of("{'id':'1','a,b':'Łódź,x'}\n"));
    }

    @Test
    void tabsWithStrayQuotesAndLocalDates() {
        Reply reply = index.add("id\ttext\tday\n1\t\"Hi\" he said\t31/12/2024\n", "text/tab-separated-values");
        assertThat(reply.each("/notes", "code")).containsExactly("quotes", "types");
        assertThat(index.get("/documents/1").json().get("text").asString()).isEqualTo("\"Hi\" he said");
    }

    @Test
    void logLinesAreNeitherJsonNorATable() {
        index.add("[2024-01-01] started, at last.\n\n  [2024-01-02] stopped\n", CURL)
                .expect(200);
        assertThat(index.get("/documents").json().findValuesAsString("content"))
                .containsExactly("[2024-01-01] started, at last.", "  [2024-01-02] stopped");
    }

    @Test
    void aMultipartBodyHasOneFile() {
        String part = "--b\r\nContent-Disposition: form-data; name=\"file\"; filename=\"a.csv\"\r\n"
                + "Content-Type: text/plain\r\n\r\n"
                + CLEAN + "\r\n";
        String type = "multipart/form-data; boundary=b";
        index.add(part + part + "--b--\r\n", type).expectProblem(400, "invalid_parameter", "one part");
        index.add(part, type).expect(400);
        index.get("").expect(404);
        index.add(part + "--b--\r\n", type).expect(200);
        assertThat(index.export()).isEqualTo(DOCUMENTS);
    }

    @Test
    void aWorkbookKeepsItsTypes() throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        try (Workbook workbook = new Workbook(file, "test", "1.0")) {
            Worksheet sheet = workbook.newWorksheet("Stock");
            sheet.value(0, 0, "Stock in March");
            List<String> header = List.of("ID", "day", "at", "price", "zip", "sold", "note", "name");
            header.forEach(name -> sheet.value(2, header.indexOf(name), name));
            sheet.value(3, 0, 7.0);
            sheet.value(3, 1, LocalDate.of(2024, 2, 29));
            sheet.style(3, 1).format("dd/mm/yyyy").set();
            sheet.value(3, 2, LocalDateTime.of(2024, 2, 29, 13, 30, 1));
            sheet.style(3, 2).format("d.m.yy hh:mm").set();
            sheet.value(3, 3, 0.1 + 0.2);
            sheet.style(3, 3).format("[Red]0.00 \"days\"").set();
            sheet.value(3, 4, 750);
            sheet.style(3, 4).format("00000").set();
            sheet.value(3, 5, true);
            sheet.value(3, 7, "007 京都");
            workbook.newWorksheet("Other").value(0, 0, "x");
        }
        index.add(Arrays.copyOf(file.toByteArray(), file.size() / 2), CURL)
                .expectProblem(400, "invalid_table", "damaged");
        assertThat(index.add(file.toByteArray(), CURL).each("/notes", "code"))
                .containsExactly("first_sheet", "title_rows", "id_column");
        assertThat(index.export())
                .isEqualTo(Json.of("{'id':7,'day':'2024-02-29','at':'2024-02-29T13:30:01','price':0.3,'zip':'00750',"
                        + "'sold':true,'note':'','name':'007 京都'}\n"));
    }

    @Test
    void aWorkbooksOddCellsAreReadAsTheSheetShowsThem(@TempDir Path folder) throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        try (Workbook workbook = new Workbook(file, "test", "1.0")) {
            workbook.newWorksheet("Cover").value(0, 0, "x");
            Worksheet sheet = workbook.newWorksheet("Stock");
            List<String> formats = List.of("0", "[mm]:ss", "#,##0.00 USD", "yyyy-mm-dd", "dd/mm/yy", "0.0", "mm:ss.0");
            List<Number> values = List.of(1, 1.5, 12.5, 4006381333931L, 777, 888, 0.5);
            for (int column = 0; column < formats.size(); column++) {
                sheet.value(0, column, column == 0 ? "id" : "c" + column);
                sheet.value(1, column, values.get(column));
                sheet.style(1, column).format(formats.get(column)).set();
            }
            sheet.value(0, 7, "note");
            sheet.value(1, 7, "a_x000D_b _x005F_x0041_ t=\"d\"");
        }
        Path saved = Files.write(folder.resolve("odd.xlsx"), file.toByteArray());
        try (FileSystem parts = FileSystems.newFileSystem(saved)) {
            Path sheet = parts.getPath("xl/worksheets/sheet2.xml");
            Files.writeString(
                    sheet,
                    Files.readString(sheet)
                            .replaceFirst("t=\"n\"([^>]*)><v>777", "t=\"d\"$1><v>2024-02-29T00:00:00Z")
                            .replace("<v>888", "<f t=\"array\" ref=\"F2\">SUM(A1)</f><v>888"));
        }

        client.send("POST", index.path() + "/documents?sheet=none", file.toByteArray())
                .expectProblem(400, "invalid_parameter", "'Stock'");
        client.send("POST", index.path() + "/documents?sheet=stock", Files.readAllBytes(saved))
                .expect(200);

        assertThat(index.export())
                .isEqualTo(Json.of(
                        "{'id':1,'c1':1.5,'c2':12.5,'c3':4006381333931,'c4':'2024-02-29','c5':888,'c6':'12:00:00',"
                                + "'note':'a\\rb _x0041_ t=\\'d\\''}\n"));
    }

    @Test
    void aWorkbookNeedsNoStyles(@TempDir Path folder) throws IOException {
        ByteArrayOutputStream styled = new ByteArrayOutputStream();
        try (Workbook workbook = new Workbook(styled, "test", "1.0")) {
            Worksheet sheet = workbook.newWorksheet("Stock");
            sheet.value(0, 0, "id");
            sheet.value(1, 0, 7);
        }
        Path saved = Files.write(folder.resolve("plain.xlsx"), styled.toByteArray());
        try (FileSystem parts = FileSystems.newFileSystem(saved)) {
            Files.delete(parts.getPath("xl/styles.xml"));
            Path types = parts.getPath("[Content_Types].xml");
            Files.writeString(types, Files.readString(types).replaceAll("<Override[^>]*styles[^>]*>", ""));
        }
        index.add(Files.readAllBytes(saved), CURL).expect(200);
        assertThat(index.export()).isEqualTo(Json.of("{'id':7}\n"));
    }
}
