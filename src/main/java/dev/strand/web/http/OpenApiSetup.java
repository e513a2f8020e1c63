package dev.strand.web.http;

import dev.strand.access.Grant;
import dev.strand.ingest.Upload;
import io.swagger.v3.core.converter.ModelConverter;
import io.swagger.v3.core.converter.ModelConverters;
import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.info.Info;
import io.swagger.v3.oas.models.media.Content;
import io.swagger.v3.oas.models.media.MediaType;
import io.swagger.v3.oas.models.media.Schema;
import io.swagger.v3.oas.models.responses.ApiResponse;
import io.swagger.v3.oas.models.security.SecurityRequirement;
import io.swagger.v3.oas.models.security.SecurityScheme;
import java.util.Locale;
import org.springdoc.core.customizers.OpenApiCustomizer;
import org.springdoc.core.customizers.ServerBaseUrlCustomizer;
import org.springdoc.core.utils.SpringDocUtils;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.info.BuildProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** The parts of the OpenAPI document that are the same for every route. */
@Configuration(proxyBeanMethods = false)
class OpenApiSetup {

    private static final String DESCRIPTION = """
            Ranked, substring and autocomplete search over JSON documents.

            To try it, first run **POST /api/indexes/{index}/documents** and **PUT /api/wordlists/{name}**. \
            The other examples use what they add.

            Offsets are half-open ranges in the text as it was sent. Totals are exact. Errors are \
            `application/problem+json` and change nothing. Replies may gain members.""";

    static {
        SpringDocUtils.getConfig().addRequestWrapperToIgnore(Grant.class);
    }

    @Bean
    OpenAPI openApi(ObjectProvider<BuildProperties> build) {
        BuildProperties known = build.getIfAvailable();
        return new OpenAPI()
                .info(new Info()
                        .title("Strand")
                        .description(DESCRIPTION)
                        .version(known == null ? "development" : known.getVersion()))
                .schemaRequirement(
                        "key",
                        new SecurityScheme()
                                .type(SecurityScheme.Type.HTTP)
                                .scheme("bearer")
                                .description("The admin key, a scoped key,"
                                        + " or for searches the search key or a tenant token. "
                                        + "Not needed if no admin key is set."))
                .addSecurityItem(new SecurityRequirement().addList("key"));
    }

    /** Just the prefix, so that it holds under whatever name the server was reached. */
    @Bean
    ServerBaseUrlCustomizer prefixOnly() {
        return (url, request) -> url.replaceFirst("^\\w+://[^/]*/?", "/");
    }

    @Bean
    OpenApiCustomizer problemReplies() {
        return api -> {
            ModelConverters.getInstance(true).read(Problem.class).forEach(api.getComponents()::addSchemas);
            api.getComponents().getSchemas().remove(Upload.class.getSimpleName());
            api.getPaths()
                    .forEach((path, item) ->
                            item.readOperations().forEach(operation -> describeProblems(path, operation)));
        };
    }

    /** Constants are written in lower case on the wire. */
    @Bean
    ModelConverter lowerCaseEnums() {
        return (type, context, chain) -> {
            Schema<?> schema = chain.hasNext() ? chain.next().resolve(type, context, chain) : null;
            if (schema != null && schema.getEnum() != null) {
                lowerCase(schema);
            }
            return schema;
        };
    }

    @SuppressWarnings("unchecked") // Enum constants are strings, whatever the schema's type parameter says.
    private static void lowerCase(Schema<?> schema) {
        ((Schema<Object>) schema)
                .setEnum(schema.getEnum().stream()
                        .<Object>map(constant -> constant.toString().toLowerCase(Locale.ROOT))
                        .toList());
    }

    private static void describeProblems(String path, Operation operation) {
        boolean forSearchers = RouteRules.FOR_SEARCHERS.contains(path);
        operation.getResponses().putIfAbsent("401", new ApiResponse().description("No key, or a wrong one."));
        operation
                .getResponses()
                .putIfAbsent(
                        "403",
                        new ApiResponse()
                                .description(
                                        forSearchers
                                                ? "Another web origin."
                                                : "A key that does not allow it, or another web origin."));
        operation.getResponses().putIfAbsent("400", new ApiResponse().description("Bad input; `detail` names it."));
        if (operation.getRequestBody() != null) {
            operation.getResponses().putIfAbsent("413", new ApiResponse().description("The body is past a limit."));
            operation.getResponses().putIfAbsent("415", new ApiResponse().description("The body's type is not read."));
            operation
                    .getResponses()
                    .putIfAbsent("507", new ApiResponse().description("Memory or disk is nearly full."));
        }
        MediaType problem = new MediaType().schema(new Schema<>().$ref(Problem.class.getSimpleName()));
        operation.getResponses().forEach((status, reply) -> {
            if (status.compareTo("400") >= 0) {
                reply.content(new Content().addMediaType("application/problem+json", problem));
            }
        });
    }
}
