package dev.strand.web.queries;

import dev.strand.ingest.Upload;
import dev.strand.query.MissedQueries;
import dev.strand.service.Page;
import dev.strand.service.QueryService;
import dev.strand.strings.Keyword;
import dev.strand.web.IndexName;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.ExampleObject;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.json.JsonMapper;

@RestController
@RequestMapping("/api/indexes/{index}/queries")
@Tag(name = "Hot queries", description = "A search counts if it has a `q`, `offset=0` and no `prefix`.")
class QueryController {

    private static final String NDJSON = MediaType.APPLICATION_NDJSON_VALUE;

    private final QueryService queries;

    QueryController(QueryService queries) {
        this.queries = queries;
    }

    @GetMapping
    @Operation(
            summary = "List or export the most frequent queries",
            description = "With `Accept: application/x-ndjson`, each distinct query is streamed once, with its count.")
    @ApiResponse(
            responseCode = "200",
            description = "Highest count first, or the export.",
            content = {
                @Content(mediaType = "application/json", schema = @Schema(implementation = QueryList.class)),
                @Content(mediaType = NDJSON, schema = @Schema(types = "string"))
            })
    @ApiResponse(responseCode = "404", description = "There is no such index.")
    QueryList listQueries(@IndexName @PathVariable String index, @ParameterObject Selection selection) {
        QueryService.Summary found =
                queries.top(index, selection.text(), selection.wasFound(), Page.of(0, selection.limit()));
        return new QueryList(
                found.total(),
                found.distinct(),
                found.exact(),
                found.top().stream().map(HotQuery::of).toList());
    }

    @GetMapping(produces = NDJSON)
    @Operation(hidden = true)
    void exportQueries(@PathVariable String index, @ParameterObject Selection selection, HttpServletResponse response)
            throws IOException {
        Iterable<Keyword> all = queries.export(index, selection.text(), selection.wasFound());
        response.setContentType(NDJSON);
        OutputStream body = response.getOutputStream();
        for (Keyword query : all) {
            body.write(JsonMapper.shared().writeValueAsBytes(HotQuery.of(query)));
            body.write('\n');
        }
    }

    @PostMapping
    @Operation(
            summary = "Import a query log",
            description = "A query a line, of any length. If it fails, `recorded` says how many lines were counted.")
    @ApiResponse(responseCode = "200", description = "How many lines were counted. They are on disk.")
    Recorded importQueries(
            @IndexName @PathVariable String index,
            @RequestBody(
                            required = true,
                            content =
                                    @Content(
                                            mediaType = "text/plain",
                                            schema = @Schema(types = "string"),
                                            examples = @ExampleObject("water pump\nWater  Pump\ngasket\n")))
                    Upload log)
            throws IOException {
        return new Recorded(queries.importLog(index, log));
    }

    @DeleteMapping
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Forget one query, or all")
    @ApiResponse(responseCode = "204", description = "It is forgotten.")
    @ApiResponse(responseCode = "404", description = "There is no such index.")
    void forgetQueries(@IndexName @PathVariable String index, @ParameterObject Forgetting which) {
        String query = which.query();
        if (query == null) {
            queries.forgetAll(index);
        } else {
            queries.forget(index, query);
        }
    }

    record Selection(
            @Schema(description = "What the queries start with.") @Nullable
            String prefix,

            @Schema(description = "How many to return.", defaultValue = "10") @Nullable
            Integer limit,

            @Schema(description = "`false` lists the searches that found nothing.", defaultValue = "true") @Nullable
            Boolean found) {

        boolean wasFound() {
            return !Boolean.FALSE.equals(found);
        }

        String text() {
            return Objects.requireNonNullElse(prefix, "");
        }
    }

    record Forgetting(
            @Schema(description = "The query. Absent: all of them.", example = "gasket") @Nullable
            String query) {}

    record QueryList(
            @Schema(description = "How often queries with the prefix were searched.")
            long total,

            @Schema(description = "How many distinct ones are known.")
            int distinct,

            @Schema(description = "False once rare queries have been dropped. Counts may then be too low.")
            boolean exact,

            List<HotQuery> queries) {}

    record HotQuery(
            @Schema(description = "Folded, with single spaces.")
            String query,

            long count) {

        static HotQuery of(Keyword query) {
            return new HotQuery(MissedQueries.textOf(query), query.occurrences());
        }
    }

    record Recorded(long recorded) {}
}
