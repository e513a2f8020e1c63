package dev.strand.bench;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/** A search box over Debian's package index: every start of some names, with all that a shop's page asks for. */
final class Keystrokes {

    private static final int NAMES = 150;

    /** The names are drawn from this many of the most popular. */
    private static final int POPULAR = 20_000;

    /** Its popularity is how many packages depend on it. */
    private record Package(
            String id, String name, String summary, String section, String priority, int size, int popularity) {}

    private static final String SETTINGS = "{'fields': {'name': 3, 'summary': 1}, 'popularity': 'popularity'}";

    private static final String PROPERTIES = """
            {'name': {'type': 'text', 'index_prefixes': {'min_chars': 1}},
             'summary': {'type': 'text', 'index_prefixes': {'min_chars': 1}},
             'section': {'type': 'keyword'}, 'priority': {'type': 'keyword'}, 'size': {'type': 'integer'}}""";

    private static final String FOR_STRAND = """
            {'q': '%s', 'match': 'best', 'prefix': true, 'filter': 'size < 50000', \
            'facets': ['section', 'priority'], 'highlight': true}""";

    /** It is not asked to rank by popularity, or to join and split words. */
    private static final String FOR_OPENSEARCH = """
            {'query': {'bool': {'filter': {'range': {'size': {'lt': 50000}}}, 'must': {'multi_match': {'query': '%s', \
            'type': 'bool_prefix', 'fields': ['name^3', 'summary'], 'fuzziness': 'AUTO', 'operator': 'and'}}}}, \
            'aggs': {'section': {'terms': {'field': 'section'}}, 'priority': {'terms': {'field': 'priority'}}}, \
            'highlight': {'fields': {'name': {}, 'summary': {}}}}""";

    private Keystrokes() {}

    /** On the {@code Packages} file named by {@code bench.packages}, or else on what apt knows. */
    static Contest load() throws IOException {
        String file = System.getProperty("bench.packages", "");
        List<Package> packages;
        try (InputStream index = file.isEmpty()
                ? new ProcessBuilder("apt-cache", "dumpavail").start().getInputStream()
                : Files.newInputStream(Path.of(file))) {
            packages = parse(new String(index.readAllBytes(), StandardCharsets.UTF_8));
        }
        List<String> names = new ArrayList<>(packages.stream()
                .sorted(Comparator.comparingInt(Package::popularity).reversed())
                .map(Package::name)
                .distinct()
                .limit(POPULAR)
                .toList());
        Collections.shuffle(names, new Random(Long.getLong("bench.seed", 1)));
        List<String> typed = names.stream()
                .limit(NAMES)
                .flatMap(name -> IntStream.rangeClosed(1, name.length()).mapToObj(end -> name.substring(0, end)))
                .toList();
        return new Contest(
                List.copyOf(packages),
                SETTINGS,
                PROPERTIES,
                List.of(Workload.of("keystrokes", typed, FOR_STRAND, FOR_OPENSEARCH)));
    }

    /** Each version of a package is a document. */
    private static List<Package> parse(String index) {
        Map<String, Map<String, String>> stanzas = new LinkedHashMap<>();
        Map<String, Integer> dependants = new HashMap<>();
        for (String stanza : index.strip().split("\n\n+")) {
            Map<String, String> fields = new HashMap<>();
            stanza.lines()
                    .map(line -> line.split(": ", 2))
                    .filter(parts -> parts.length == 2)
                    .forEach(parts -> fields.put(parts[0], parts[1]));
            stanzas.put(fields.get("Package") + "_" + fields.get("Version"), fields);
            for (String needed : fields.getOrDefault("Depends", "").split("[,|] ")) {
                dependants.merge(needed.split("[ :]", 2)[0], 1, Integer::sum);
            }
        }
        List<Package> packages = new ArrayList<>();
        stanzas.values()
                .forEach(fields -> packages.add(new Package(
                        String.valueOf(packages.size() + 1),
                        fields.get("Package"),
                        fields.getOrDefault("Description", ""),
                        fields.getOrDefault("Section", ""),
                        fields.getOrDefault("Priority", ""),
                        Integer.parseInt(fields.getOrDefault("Installed-Size", "0")),
                        dependants.getOrDefault(fields.get("Package"), 0))));
        return packages;
    }
}
