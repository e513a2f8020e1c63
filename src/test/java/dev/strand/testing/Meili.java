package dev.strand.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.util.Base64;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import tools.jackson.databind.JsonNode;

/** Talks to the Meilisearch API. All JSON is written with single quotes, and a backtick stands for one of those. */
public record Meili(Client client) {

    public static JsonNode json(String text) {
        return Json.read(Json.of(text).replace('`', '\''));
    }

    public Meili as(String key) {
        return new Meili(client.withKey(key));
    }

    public Reply send(String method, String path, String body) {
        return client.send(method, path, Json.of(body).replace('`', '\''));
    }

    public JsonNode get(String path) {
        return client.get(path).json();
    }

    public JsonNode task(Reply accepted) {
        return get("/tasks/" + accepted.expect(202).json().get("taskUid"));
    }

    /** Returns its task, which must have succeeded. */
    public JsonNode write(String method, String path, String body) {
        JsonNode task = task(send(method, path, body));
        assertThat(task.get("status").asString()).as(task::toString).isEqualTo("succeeded");
        return task;
    }

    /** Returns the code of its task's error. */
    public String fail(String method, String path, String body) {
        return task(send(method, path, body)).at("/error/code").asString();
    }

    /** Returns the status and the code of its error. */
    public String refusal(String method, String path, String body) {
        Reply reply = send(method, path, body);
        assertThat(reply.header("Content-Type")).as(reply::text).startsWith("application/json");
        JsonNode error = Json.read(reply.text());
        assertThat(error.propertyNames()).containsExactly("message", "code", "type", "link");
        return reply.status() + " " + error.get("code").asString();
    }

    /** Returns the path of a new index. */
    public String index(String documents) {
        String path = "/indexes/Test-" + UUID.randomUUID();
        write("POST", path + "/documents?primaryKey=id", documents);
        return path;
    }

    public static String nameOf(String index) {
        return index.substring("/indexes/".length());
    }

    public JsonNode search(String index, String body) {
        return send("POST", index + "/search", body).json();
    }

    /** The ids of the hits in order, joined by spaces. */
    public String found(String index, String body) {
        return String.join(" ", send("POST", index + "/search", body).each("/hits", "id"));
    }

    /** The keys, and then all else that this API keeps. */
    public List<JsonNode> state() {
        return Stream.of("/keys", "/tasks?limit=1000", "/indexes", "/stats", "/experimental-features")
                .map(this::get)
                .toList();
    }

    public JsonNode key(String actions, String indexes) {
        return send("POST", "/keys", "{'actions': " + actions + ", 'indexes': " + indexes + ", 'expiresAt': null}")
                .expect(201)
                .json();
    }

    /** Signed by hand, and not by the library that checks it. Takes claims besides the key's uid. */
    public static String token(JsonNode key, int bits, String claims) {
        String signed = part("{'alg': 'HS" + bits + "', 'typ': 'JWT'}") + "."
                + part("{'apiKeyUid': '" + key.get("uid").asString() + "', " + claims + "}");
        try {
            Mac mac = Mac.getInstance("HmacSHA" + bits);
            mac.init(new SecretKeySpec(key.get("key").asString().getBytes(StandardCharsets.UTF_8), mac.getAlgorithm()));
            return signed + "." + encoded(mac.doFinal(signed.getBytes(StandardCharsets.UTF_8)));
        } catch (GeneralSecurityException error) {
            throw new IllegalStateException(error);
        }
    }

    public static String part(String json) {
        return encoded(json(json).toString().getBytes(StandardCharsets.UTF_8));
    }

    private static String encoded(byte[] bytes) {
        return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
    }
}
