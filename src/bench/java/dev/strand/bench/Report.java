package dev.strand.bench;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import tools.jackson.databind.json.JsonMapper;

/** Prints figures as they come, and keeps the ratios. */
final class Report {

    private final Map<String, Double> ratios = new LinkedHashMap<>();

    void ratio(String key, double ratio, String format, Object... figures) {
        ratios.put(key, Math.round(ratio * 100) / 100.0);
        note("%-22s %8.2f   %s", key, ratio, String.format(Locale.ROOT, format, figures));
    }

    void note(String format, Object... figures) {
        System.out.println(String.format(Locale.ROOT, format, figures));
    }

    void write(Path file) {
        JsonMapper.shared().writerWithDefaultPrettyPrinter().writeValue(file, ratios);
    }
}
