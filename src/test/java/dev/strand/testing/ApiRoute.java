package dev.strand.testing;

import java.util.List;
import java.util.Locale;
import tools.jackson.databind.JsonNode;

/** An operation of the OpenAPI document. */
public record ApiRoute(String method, String template, JsonNode operation) {

    public static List<ApiRoute> listOf(Client client) {
        return client.get("/v3/api-docs")
                .json()
                .get("paths")
                .propertyStream()
                .flatMap(path -> path.getValue()
                        .propertyStream()
                        .map(verb ->
                                new ApiRoute(verb.getKey().toUpperCase(Locale.ROOT), path.getKey(), verb.getValue())))
                .toList();
    }

    public boolean handles(String requestMethod, String target) {
        return method.equals(requestMethod) && target.matches(template.replaceAll("\\{\\w+}", "[^/?]+") + "(\\?.*)?");
    }

    /** The path and query that the API browser fills in. */
    public String exampleTarget() {
        String path = template;
        StringBuilder query = new StringBuilder();
        for (JsonNode parameter : operation.path("parameters")) {
            JsonNode value = List.of("/example", "/schema/example", "/schema/default").stream()
                    .map(parameter::at)
                    .filter(JsonNode::isValueNode)
                    .findFirst()
                    .orElse(null);
            String name = parameter.get("name").asString();
            if (value != null && parameter.get("in").asString().equals("path")) {
                path = path.replace("{" + name + "}", Client.encode(value.asString()));
            } else if (value != null) {
                query.append(query.isEmpty() ? '?' : '&')
                        .append(name)
                        .append('=')
                        .append(Client.encode(value.asString()));
            }
        }
        return path + query;
    }

    @Override
    public String toString() {
        return method + " " + template;
    }
}
