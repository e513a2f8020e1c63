package dev.strand.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.strand.TestServer;
import dev.strand.testing.Client;
import dev.strand.testing.Json;
import dev.strand.testing.RemoteIndex;
import dev.strand.testing.Reply;
import java.nio.charset.Charset;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files as other programs and offices publish them. In the tables here, {@code ~} is a line break. */
class ExportsApiTest {

    private final Client client = TestServer.shared().client();
    private final RemoteIndex index = client.index();

    @ParameterizedTest
    @CsvSource(delimiter = '!', quoteCharacter = '`', textBlock = """
                id,v~1,.301~2,0.5                         ! v=number       ! types
                id,v~1,"1,249.50"~2,n/a~3,7               ! v=number       ! types
                id,v~1,"1,200"~2,45                       ! v=number       ! types
                id,v~1,"1,200"~2,"2,500"                  ! v=number       ! ambiguous_type types
                id,v~1,"4,5"~2,3 €                        ! v=number:comma ! types
                id;p;v~1;4,5;1.200~2;0,125;45             ! v=number:comma ! separator decimal_commas types
                id;v~1;1.200~2;45                         !                ! separator ambiguous_type
                id,v~1,1.200~2,4.5~3,007                  !                !
                id,v~1,01234~2,+49301234567               !                !
                id,v~1,25/12/2023~2,04/03/2024            ! v=date:dmy     ! types
                id,a,v~1,12/25/23,4/3/24                  ! a=date:mdy v=date:mdy ! types
                id,v~1,01/02/2023~2,04/03/2024            !                ! ambiguous_type unsortable_dates
                id,v~1,Sep 1 2009~2,2010-03-01            ! v=date         ! types
                id,v~1,2024-01-05~2,2024-02-01T10:00:00Z  !                !
                id,order_date,zip~1,45285,45285           ! order_date=date ! types
                id,v~1,15 mins~2,1 hrs 20 mins            !                !
                id,v~1,1.2.10~2,3.4.15                    !                !
                id,a,v~1,<p>x</p>,"Clay, Oak"~2,y,Oak     !                ! suggested_type suggested_type
                """)
    void typesAreSetWhereTheyArePlainAndElseNoted(String file, String types, String notes) {
        assertThat(codes(send(file, ""))).isEqualTo(notes == null ? "" : notes);
        assertThat(index.get("")
                        .json()
                        .at("/settings/types")
                        .propertyStream()
                        .map(type -> type.getKey() + "=" + type.getValue().asString())
                        .collect(Collectors.joining(" ")))
                .isEqualTo(types == null ? "" : types);
    }

    @Test
    void theLastRowMayDecideAndALaterFileChangesNoType() {
        send("id,v~" + "1,01/02/2024~".repeat(3_000) + "2,01/13/2024", "").expect(200);
        assertThat(index.found("", "filter", "v = 2024-01-02")).isEqualTo("1");

        assertThat(send("id,v,w~3,25/12/2024,$5", "").each("/notes", "message"))
                .satisfiesExactly(
                        first -> assertThat(first).contains("'v'", "date:mdy", "date:dmy"),
                        second -> assertThat(second).contains("'w'", "'number'"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', quoteCharacter = '`', textBlock = """
                `# Survey, "2024~# Free to use~~name,n~Mill,2~Weir,3`              !             ! comments
                `# Survey~#name,n~Mill,2~Weir,3`                                   !             ! comments
                "Pond" survey~name,n~Mill,2~Weir,3                                 !             ! comments
                Survey~Source,Office,~~name,Code,2022,2023,~Mill,M,2,3~Weir,W,1,2  !             ! title_rows
                Ponds, all of them~name,n,m~Mill,2,1~Weir,3,1                      !             ! title_rows
                List~Shed 4,,Draft,~By,May,,me~name,n,m,k~Mill,2,1,1~Weir,3,1,1    !             ! title_rows
                name,n,m~,kg,-~Mill,2,1~Weir,3,1                                   !             ! units_row
                a,b~c,d~name,n~Mill,2~Weir,3                                       ! headerRow=3 !
                name,n~Mill,2~Weir,3~Total,5                                       !             ! footer_rows
                name,id,n~Mill,1,2~Weir,2,3~Sum:,,5~~Source: survey, 2024, p. 4, 5~* Estimated ! ! footer_rows
                name, n, note~Mill, 2,"a,b"~Weir, 3, c                             !             ! spaces
                """)
    void notesAroundATableAreSkipped(String file, String parameters, String notes) {
        assertThat(codes(send(file, parameters)).replaceAll(" ?generated_ids", ""))
                .isEqualTo(notes == null ? "" : notes);
        assertThat(index.export()
                        .replace("#name", "name")
                        .lines()
                        .map(line -> Json.read(line).get("name").asString()))
                .containsExactly("Mill", "Weir");
    }

    @Test
    void aRowLikeAFooterIsDataIfOthersFollowIt() {
        assertThat(send("name,n~Total,5~Note: x,~Total Recall,1990", "")
                        .json()
                        .get("indexed")
                        .asInt())
                .isEqualTo(3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', quoteCharacter = '`', textBlock = """
                {'a':1,'data':{'items':[{'id':1},{'id':2}]},'z':[{}]}                    ! records=data.items ! 1 2
                {'k1':{'name':'x'},'k2':{'name':'y'}}                                    ! records=*          ! k1 k2
                {'all':{'k1':{},'k2':{'id':7}}}                                          ! records=all.*      ! 7 k1
                {'index':{'_index':'i','_id':'1'}}~{'index':{}}~{'create':{'_id':2}}~{}  !                    ! 1 2
                [{'objectID':'a'},{'objectID':'b'}]                                      !                    ! a b
                {'_id':{'$oid':'65a'}}~{'_id':{'$oid':'65b'}}                            !                    ! 65a 65b
                [{'_id':1},{'_id':2}]                                                    !                    ! 1 2
                {'features':[{'type':'Feature','id':'a'}],'type':'FeatureCollection'}    !                    ! a
                """)
    void jsonIsKeyedAsItsMakerKeysItAndASecondImportDoublesNothing(String file, String parameters, String ids) {
        send(Json.of(file), parameters).expect(200);
        send(Json.of(file), parameters).expect(200);

        assertThat(index.found("")).isEqualTo(ids);
    }

    @Test
    void aWrapperIsOneDocumentWithAHintAndMayBeLargerThanAnyDocument() {
        assertThat(send(Json.of("{'total':1,'data':{'items':[{'id':1,'name':'Copper kettle'}]}}"), "")
                        .expect(201)
                        .each("/notes", "message"))
                .singleElement()
                .asString()
                .endsWith("records=data.items");
        String large = IntStream.range(0, 12)
                .mapToObj(id -> "{'id':" + id + ",'pad':'" + " ".repeat(1 << 20) + "'}")
                .collect(Collectors.joining(",", "{'items':[", "]}"));

        send(Json.of(large), "dryRun=true").expectProblem(413, "too_large", "'records'");
        send(Json.of(large), "records=item").expectProblem(400, "invalid_parameter", "'item'");
        assertThat(send(Json.of(large), "records=items").json().get("indexed").asInt())
                .isEqualTo(12);
    }

    @Test
    void featuresArePlaces() {
        send(
                Json.of("{'type':'FeatureCollection','features':[{'type':'Feature','id':'a',"
                        + "'geometry':{'type':'Point','coordinates':[10,60]}}]}"),
                "");

        assertThat(index.found("", "filter", "_geoRadius(60, 10, 1)")).isEqualTo("a");
    }

    @Test
    void aBulkFileThatDeletesIsRefused() {
        send(Json.of("{'index':{'_id':1}}~{}~{'delete':{'_id':1}}"), "")
                .expectProblem(400, "invalid_document", "Line 3", "'delete'");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', quoteCharacter = '`', textBlock = """
                `# Guide~Herons nest.~| Pond | Depth |~|---|---|~| Mill | 2 |~| Weir | 1 |~| Ford | 3 |` !       ! 7
                20240105-10:00:01|pump|started~20240105-10:00:02|valve|opened                  !                ! 2
                INFO|pump|started~WARN|pump|dry~INFO|valve|opened                              !                ! 3
                2024-01-05 10:00:01,120 ERROR Failed~No water~ at a.B~[2024-01-05] Up          ! multiline=true ! 2
                Failed~java.io.IOException: dry~ at a.B~Caused by: x~Restarted                 ! multiline=true ! 2
                """)
    void textIsNoTableAndLosesNoLine(String file, String parameters, int documents) {
        send(file, parameters).expect(200);

        assertThat(index.export()
                        .lines()
                        .map(line -> Json.read(line).get("content").asString()))
                .hasSize(documents)
                .satisfies(entries -> assertThat(String.join("\n", entries)).isEqualTo(file.replace('~', '\n')));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '!',
            quoteCharacter = '`',
            value = {
                "id,name~1,구리 주전자!x-windows-949",
                "[{\"id\":1,\"name\":\"铜水壶\"}]!GB18030",
                "[{\"id\":1,\"name\":\"Käse\"}]!windows-1252"
            })
    void anEncodingInDoubtIsRefusedWithTheCharsetToTry(String file, String charset) {
        byte[] bytes = file.replace('~', '\n').getBytes(Charset.forName(charset));

        client.send("POST", index.path() + "/documents", bytes)
                .expectProblem(400, "invalid_encoding", "charset=" + charset);

        client.send("POST", index.path() + "/documents?charset=" + charset, bytes)
                .expect(200);
        assertThat(file).contains(index.get("/documents/1").json().get("name").asString());
    }

    @Test
    void aCatalogueIsPreviewedReplacedAndPatchedWholeOrNotAtAll() {
        send("id,name~1,kettle~2,stool", "").expect(200);
        String before = index.export();

        assertThat(send("sku,price~x,$5", "dryRun=true&replace=true&idField=sku")
                        .text())
                .contains(Json.of("'idField':'sku','types':{'price':'number'}"))
                .contains(Json.of("'preview':[{'sku':'x','price':'$5'}]"));
        send("sku,price~x,$5", "dryRun=true&idField=sku").expect(409);
        send("sku,price~x,$5~,y", "replace=true&idField=sku").expect(400);
        index.send("PATCH", "/documents", Json.of("[{'id':1,'n':1},{'id':9}]"))
                .expectProblem(404, "document_not_found", "'9'");
        index.send("PATCH", "/documents", Json.of("[{'id':1},{'n':1}]")).expectProblem(400, "invalid_id", "'id'");
        assertThat(index.export()).isEqualTo(before);

        send("sku,price~x,$5~y,$70", "replace=true&idField=sku").expect(200);
        index.send("PATCH", "/documents", Json.of("[{'sku':'x','n':1},{'sku':'x','price':null}]"))
                .expect(200);

        assertThat(index.export()).isEqualTo(Json.of("{'sku':'y','price':'$70'}\n{'sku':'x','n':1}\n"));
        assertThat(index.found("", "filter", "price > 9") + index.found("kettle"))
                .isEqualTo("y");
    }

    private Reply send(String file, String parameters) {
        return client.send(
                "POST",
                index.path() + "/documents?" + (parameters == null ? "" : parameters),
                file.replace('~', '\n').getBytes(UTF_8));
    }

    private static String codes(Reply reply) {
        return String.join(" ", reply.each("/notes", "code"));
    }
}
