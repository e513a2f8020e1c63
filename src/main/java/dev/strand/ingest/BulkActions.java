package dev.strand.ingest;

import dev.strand.document.JsonText;
import dev.strand.document.Member;
import dev.strand.problem.Reason;
import dev.strand.problem.Refusal;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Passes JSON objects on, unless they are an Elasticsearch bulk file. Then each action only gives the next its id. */
final class BulkActions {

    private static final Pattern START = Pattern.compile("\\{\"(index|create|update|delete)\":\\{");
    private static final Pattern OPTION =
            Pattern.compile("_\\w+|routing|pipeline|version(_type)?|require_\\w+|if_\\w+|retry_on_conflict");

    private final JsonObjects.Receiver documents;
    private final Notes notes;
    private long count;
    private boolean isBulk;

    /** The one whose document is still to come. */
    private @Nullable String action;

    BulkActions(JsonObjects.Receiver documents, Notes notes) {
        this.documents = documents;
        this.notes = notes;
    }

    void accept(String json) {
        isBulk = count++ == 0 ? isAction(json) : isBulk;
        if (!isBulk) {
            documents.accept(json, null);
        } else if (action != null) {
            notes.once(
                    "bulk_actions", "The file was read as Elasticsearch's bulk format: an action, then its document.");
            documents.accept(json, idIn(requireAdding(action)));
            action = null;
        } else if (isAction(json)) {
            action = count > 1 ? requireAdding(json) : json;
        } else {
            throw new Refusal(Reason.INVALID_DOCUMENT, "In a bulk file, an action must come before each document.");
        }
    }

    /** Says whether it was a bulk file. */
    boolean finish() {
        if (action != null && count > 1) {
            throw new Refusal(Reason.INVALID_DOCUMENT, "The bulk file ends with an action that has no document.");
        }
        if (action != null) {
            documents.accept(action, null);
        }
        return isBulk && count > 1;
    }

    private static boolean isAction(String json) {
        List<Member> members = START.matcher(json).lookingAt() ? Member.split(json) : List.of();
        return members.size() == 1
                && Member.split(members.get(0).value()).stream()
                        .allMatch(option -> OPTION.matcher(option.name()).matches());
    }

    private static String requireAdding(String action) {
        Member verb = Member.split(action).get(0);
        if (verb.name().equals("update") || verb.name().equals("delete")) {
            throw new Refusal(
                    Reason.INVALID_DOCUMENT,
                    "The bulk file has the action " + Refusal.quote(verb.name())
                            + ". An import takes 'index' and 'create'. Use PATCH or DELETE on the documents for"
                            + " the rest.");
        }
        return action;
    }

    private static @Nullable String idIn(String action) {
        return Member.valuesAt(Member.split(action).get(0).value(), "_id").stream()
                .filter(id -> !id.equals("null"))
                .map(id -> id.startsWith("\"") ? JsonText.unquote(id) : id)
                .findFirst()
                .orElse(null);
    }
}
