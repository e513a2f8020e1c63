package dev.strand.service;

import dev.strand.Internal;
import dev.strand.cluster.write.WriteLimits;
import dev.strand.problem.Allowance;
import dev.strand.problem.Deadline;
import dev.strand.problem.Limit;
import dev.strand.problem.Reason;
import dev.strand.problem.StartupRefusal;
import dev.strand.query.words.WordQuery;
import java.time.Duration;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.core.env.Environment;
import org.springframework.stereotype.Component;
import org.springframework.util.unit.DataSize;

/** The {@code strand.limits} settings with their defaults. */
@Component
public final class Limits implements WriteLimits {

    private final Limit batch;
    private final Limit document;
    private final Limit nesting;
    private final Limit fields;
    private final Limit fieldName;
    private final Limit indexes;
    private final Limit id;
    private final Limit query;
    private final Limit patterns;
    private final Limit listedMatches;
    private final Limit page;
    private final Limit window;
    private final Limit imports;
    private final Limit wordListSize;
    private final Limit keys;
    private final Limit searches;
    private final int tasks;
    private final int distinctQueries;
    private final int missedQueries;
    private final Duration searchTime;

    Limits(Environment environment) {
        Binder settings = Binder.get(environment);
        batch = size(settings, "batch-size", DataSize.ofMegabytes(256), Reason.TOO_LARGE);
        document = size(settings, "document-size", DataSize.ofMegabytes(10), Reason.TOO_LARGE);
        id = size(settings, "id-size", DataSize.ofBytes(512), Reason.LIMIT_EXCEEDED);
        nesting = count(settings, "nesting", 32, "levels");
        fields = count(settings, "fields", 1_000, "fields");
        fieldName = count(settings, "field-name-length", 1_000, "characters");
        indexes = count(settings, "indexes", 1_000, "indexes");
        query = count(settings, "query-length", 8_000, "characters");
        patterns = count(settings, "patterns", 1_000, "patterns");
        listedMatches = count(settings, "listed-matches", 1_000_000, "matches");
        page = count(settings, "page-size", 1_000, "results");
        window = count(settings, "page-window", 100_000, "results");
        wordListSize = count(settings, "word-list-size", 1_000_000, "entries");
        keys = count(settings, "keys", 10_000, "keys");
        searches = count(settings, "searches", 100, "searches");
        tasks = (int) number(settings, "tasks", 10_000);
        distinctQueries = (int) number(settings, "distinct-queries", 5_000_000);
        missedQueries = (int) number(settings, "missed-queries", 10_000);
        imports = new Limit("imports", number(settings, "imports", 4), "at once", Reason.TOO_MANY_IMPORTS);
        searchTime = settings.bind("strand.limits.search-time", Duration.class).orElseGet(() -> Duration.ofSeconds(10));
    }

    @Override
    public Limit batch() {
        return batch;
    }

    @Override
    public Limit document() {
        return document;
    }

    @Override
    public Limit nesting() {
        return nesting;
    }

    @Override
    public Limit fields() {
        return fields;
    }

    @Override
    public Limit fieldName() {
        return fieldName;
    }

    @Override
    public Limit id() {
        return id;
    }

    @Override
    public Limit indexes() {
        return indexes;
    }

    Limit patterns() {
        return patterns;
    }

    Limit listedMatches() {
        return listedMatches;
    }

    Limit page() {
        return page;
    }

    Limit window() {
        return window;
    }

    Limit query() {
        return query;
    }

    Limit wordListSize() {
        return wordListSize;
    }

    @Override
    public int distinctQueries() {
        return distinctQueries;
    }

    @Override
    @Internal
    public int missedQueries() {
        return missedQueries;
    }

    @Internal
    public Limit keys() {
        return keys;
    }

    /** In one request. */
    @Internal
    public Limit searches() {
        return searches;
    }

    /** How many are remembered. */
    @Internal
    public int tasks() {
        return tasks;
    }

    @Internal
    public int pageSize() {
        return (int) page.max();
    }

    Limit imports() {
        return imports;
    }

    /** Starts the clock of a search. */
    Deadline deadline() {
        return new Deadline(searchTime);
    }

    /** The same, with all else that a search is held to. */
    public WordQuery.Bounds bounds(Allowance allowance) {
        return new WordQuery.Bounds(nesting, deadline(), allowance);
    }

    void checkQuery(String text, String parameter) {
        query.checkParameter(text.codePointCount(0, text.length()), parameter);
    }

    private static Limit size(Binder settings, String name, DataSize fallback, Reason reason) {
        DataSize size = settings.bind("strand.limits." + name, DataSize.class).orElseGet(() -> fallback);
        return new Limit(name, positive(name, size.toBytes()), "bytes", reason);
    }

    private static Limit count(Binder settings, String name, int fallback, String unit) {
        return new Limit(name, number(settings, name, fallback), unit, Reason.LIMIT_EXCEEDED);
    }

    private static long number(Binder settings, String name, int fallback) {
        return positive(
                name, settings.bind("strand.limits." + name, Integer.class).orElseGet(() -> fallback));
    }

    private static long positive(String name, long value) {
        if (value < 1) {
            throw new StartupRefusal("strand.limits." + name + " is " + value + ".", "Make it at least 1.");
        }
        return value;
    }
}
