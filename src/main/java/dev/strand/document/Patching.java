package dev.strand.document;

import dev.strand.Internal;
import java.util.LinkedHashMap;
import java.util.Map;

/** What a batch does to the documents that have its ids. */
@Internal
public enum Patching {
    /** By RFC 7396. Each document must be there. */
    MERGE_PATCH,
    /** Each top-level member replaces that of its name, even by null. A document that is not there is added. */
    MERGE,
    /** The same, but one that is not there is passed over. */
    MERGE_EXISTING,
    REPLACE_EXISTING;

    /** Both are compact JSON objects. */
    public String apply(String stored, String patch) {
        return switch (this) {
            case MERGE_PATCH -> MergePatch.apply(stored, patch);
            case REPLACE_EXISTING -> patch;
            case MERGE, MERGE_EXISTING -> {
                Map<String, Member> members = new LinkedHashMap<>();
                Member.split(stored).forEach(member -> members.put(member.name(), member));
                Member.split(patch).forEach(member -> members.put(member.name(), member));
                yield Member.join(members.values());
            }
        };
    }
}
