package dev.strand.document;

import java.util.LinkedHashMap;
import java.util.Map;

/** JSON Merge Patch, RFC 7396. */
public final class MergePatch {

    private MergePatch() {}

    /** The target after the patch. Both are compact JSON. Members keep their order, and new ones go last. */
    public static String apply(String target, String patch) {
        if (!patch.startsWith("{")) {
            return patch;
        }
        Map<String, Member> members = new LinkedHashMap<>();
        if (target.startsWith("{")) {
            Member.split(target).forEach(member -> members.put(member.name(), member));
        }
        for (Member change : Member.split(patch)) {
            if (change.value().equals("null")) {
                members.remove(change.name());
            } else {
                Member old = members.getOrDefault(change.name(), change.withValue("null"));
                members.put(change.name(), old.withValue(apply(old.value(), change.value())));
            }
        }
        return Member.join(members.values());
    }
}
