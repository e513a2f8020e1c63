package dev.strand.web.meilisearch;

import dev.strand.document.JsonText;
import dev.strand.document.Member;
import dev.strand.index.IndexSettings;
import dev.strand.index.vector.Embedder;
import java.util.List;
import java.util.StringJoiner;

/** Shows a document's {@code _vectors} only on request. Those that a model made are not given out. */
record VectorView(boolean isWanted, boolean mayBeStored) {

    static VectorView of(Parameters given, IndexSettings settings) {
        Embedder embedder = settings.embedder();
        return new VectorView(given.flag("retrieveVectors"), embedder != null && embedder.vectorField() != null);
    }

    boolean changesNothing() {
        return !isWanted && !mayBeStored;
    }

    String without(String document) {
        return changesNothing()
                ? document
                : Member.join(Member.split(document).stream()
                        .filter(member -> !member.name().equals(Embedders.FIELD))
                        .toList());
    }

    /** As a member, if they are wanted. Each embedder's are in the long form, however they were sent. */
    List<String> of(String document) {
        if (!isWanted) {
            return List.of();
        }
        StringJoiner vectors = new StringJoiner(",", JsonText.quote(Embedders.FIELD) + ":{", "}");
        for (String held : Member.valuesAt(document, Embedders.FIELD)) {
            for (Member own : held.startsWith("{") ? Member.split(held) : List.<Member>of()) {
                String value = own.value();
                String all = value.startsWith("[[") || value.equals("[]")
                        ? value
                        : value.equals("null") ? "[]" : "[" + value + "]";
                vectors.add(own.quotedName() + ":"
                        + (value.startsWith("{") ? value : "{\"embeddings\":" + all + ",\"regenerate\":false}"));
            }
        }
        return List.of(vectors.toString());
    }
}
