package dev.strand.index.segment;

import dev.strand.Internal;
import dev.strand.document.Member;
import dev.strand.problem.Allowance;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/** The objects in an array field, numbered through a segment as if each were a document, with columns of their own. */
@Internal
public record Elements(int[] owners, Columns columns) {

    static Elements of(String field, Set<String> fields, int documents, IntFunction<String> json, Allowance workspace) {
        IntArrayList owners = new IntArrayList();
        for (int doc = 0; doc < documents; doc++) {
            int count = objects(json.apply(doc), field).size();
            workspace.take(3L * Integer.BYTES * count);
            for (int i = 0; i < count; i++) {
                owners.add(doc);
            }
        }
        int[] all = owners.toIntArray();
        Set<String> inner = fields.stream()
                .filter(name -> name.startsWith(field + "."))
                .map(name -> name.substring(field.length() + 1))
                .collect(Collectors.toSet());
        return new Elements(all, new Columns(inner, all.length, () -> new Cursor(field, all, json)));
    }

    long memoryBytes() {
        return (long) Integer.BYTES * owners.length;
    }

    private static List<String> objects(String document, String field) {
        return Member.valuesAt(document, field).stream()
                .filter(value -> value.startsWith("{"))
                .toList();
    }

    /** Gives the JSON of one element after another, and splits each document once. */
    private static final class Cursor implements IntFunction<String> {

        private final String field;
        private final int[] owners;
        private final IntFunction<String> json;
        private List<String> ofDocument = List.of();
        private int first;

        Cursor(String field, int[] owners, IntFunction<String> json) {
            this.field = field;
            this.owners = owners;
            this.json = json;
        }

        @Override
        public synchronized String apply(int element) {
            if (element < first || element >= first + ofDocument.size()) {
                first = element;
                while (first > 0 && owners[first - 1] == owners[element]) {
                    first--;
                }
                ofDocument = objects(json.apply(owners[element]), field);
            }
            return ofDocument.get(element - first);
        }
    }
}
