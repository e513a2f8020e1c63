package dev.strand.ingest;

import dev.strand.document.JsonText;
import dev.strand.index.IndexSettings;
import dev.strand.ingest.Upload.Format;
import dev.strand.ingest.table.Delimited;
import dev.strand.ingest.table.Table;
import dev.strand.ingest.table.Workbook;
import dev.strand.ingest.types.TypeGuesser;
import dev.strand.problem.Allowance;
import dev.strand.problem.Reason;
import dev.strand.problem.Refusal;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackReader;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.util.function.Consumer;

/** Works out what kind of file an upload is, and reads it as JSON objects. Each guess leaves a note. */
final class BatchReader {

    /** How much of a text is looked at to tell its kind and its separator. */
    private static final int SAMPLE_LENGTH = 1 << 16;

    /** And how many of its bytes, to tell whether it is JSON, and of what kind. */
    private static final int START_BYTES = 1 << 12;

    private final IngestLimits limits;
    private final Allowance allowance;
    private final IndexSettings settings;
    private final Hints hints;
    private final Notes notes;
    private final JsonObjects.Receiver objects;
    private TypeGuesser.Source source = TypeGuesser.Source.OTHER;
    private boolean isGeoJson;
    private long count;

    /** Takes the settings with the field that the ids are in. */
    BatchReader(
            IngestLimits limits,
            Allowance allowance,
            IndexSettings settings,
            Hints hints,
            Notes notes,
            JsonObjects.Receiver receiver) {
        this.limits = limits;
        this.allowance = allowance;
        this.settings = settings;
        this.hints = hints;
        this.notes = notes;
        this.objects = (json, key) -> {
            receiver.accept(json, key);
            count++;
        };
    }

    TypeGuesser.Source source() {
        return source;
    }

    boolean isGeoJson() {
        return isGeoJson;
    }

    /** Says whether the upload was a list, as all are but bare JSON objects. */
    boolean read(Upload upload) throws IOException {
        byte[] start = upload.bytes().readNBytes(START_BYTES);
        InputStream bytes = new SequenceInputStream(new ByteArrayInputStream(start), upload.bytes());
        Signatures.refuseUnreadable(start);
        Format format = upload.format();
        if (Signatures.isZip(start) || format == Format.XLSX) {
            refuse(hints.records() != null, "records", "JSON");
            Workbook.read(bytes, hints.sheet(), limits.batch(), allowance, table(json -> objects.accept(json, null)));
            return true;
        }
        refuse(hints.sheet() != null, "sheet", "a workbook");
        String ascii = Signatures.asAscii(start);
        if (format == Format.JSON
                || format == Format.NDJSON
                || (format == Format.UNKNOWN && Signatures.isJson(ascii) && !hints.multiline())) {
            return readJson(new TextInput(bytes, upload.charset(), null), ascii) || format == Format.NDJSON;
        }
        refuse(hints.records() != null, "records", "JSON");
        return readText(
                hints.multiline() ? Format.TEXT : format,
                new TextInput(
                        bytes,
                        upload.charset(),
                        charset -> notes.once("encoding", "The text was read as " + charset + ".")));
    }

    private boolean readText(Format declared, Reader whole) throws IOException {
        StringBuilder sampled = new StringBuilder();
        char[] buffer = new char[2048];
        for (int count = whole.read(buffer);
                count >= 0;
                count = sampled.length() < SAMPLE_LENGTH ? whole.read(buffer) : -1) {
            sampled.append(buffer, 0, count);
        }
        String sample = sampled.toString();
        PushbackReader text = new PushbackReader(whole, sample.length() + 1);
        text.unread(sample.toCharArray());
        if (declared != Format.TEXT) {
            Signatures.refuseUnreadable(sample);
            if (sample.isBlank() || (declared == Format.UNKNOWN && Signatures.isJson(sample))) {
                return readJson(text, "");
            }
        }
        MeteredReader metered = new MeteredReader(text, limits.document(), allowance);
        Consumer<String> each = json -> {
            objects.accept(json, null);
            metered.nextDocument();
        };
        Delimited delimited = new Delimited(
                sample, sample.length() < SAMPLE_LENGTH, hints.separator(), declared == Format.TSV, hints.headerRow());
        if (declared == Format.TEXT || (declared == Format.UNKNOWN && !delimited.looksLikeATable())) {
            noteLines(declared, sample);
            readLines(metered, entry -> each.accept("{\"content\":" + JsonText.quote(entry) + "}"));
        } else {
            if (Signatures.isJson(sample) && sample.stripLeading().matches("(?s)\\[?\\s*\\{\\s*\".*")) {
                throw new Refusal(
                        Reason.INVALID_TABLE, "The file is JSON, but its Content-Type says that it is a table.");
            }
            Table table = table(each);
            delimited.read(metered, table, metered::nextDocument);
            source = table.source();
        }
        return true;
    }

    private void readLines(Reader text, Consumer<String> entries) throws IOException {
        refuse(hints.headerRow() != null, "headerRow", "a table");
        LogEntries log = new LogEntries(entries);
        Lines.forEach(text, limits.document(), hints.multiline() ? log::add : entries);
        log.finish();
    }

    private void noteLines(Format declared, String sample) {
        if (declared == Format.UNKNOWN || Signatures.isJson(sample)) {
            notes.once(
                    "plain_lines",
                    "Each line became a document. If the file is a table or JSON, say so in the Content-Type.");
        }
    }

    private boolean readJson(Reader text, String start) {
        refuse(hints.headerRow() != null, "headerRow", "a table");
        refuse(hints.multiline(), "multiline", "lines of text");
        JsonObjects json = new JsonObjects(text, limits, allowance);
        isGeoJson =
                (hints.records() == null || hints.records().equals("features")) && Wrappers.isFeatureCollection(start);
        String records = isGeoJson ? "features" : hints.records();
        if (isGeoJson) {
            notes.once("geojson", "The file is a GeoJSON feature collection. Each feature became a document.");
        }
        if (records != null) {
            json.forEachAt(records, objects);
            return true;
        }
        BulkActions bulk = new BulkActions(objects, notes);
        try {
            boolean isArray = json.forEach(bulk::accept);
            return bulk.finish() || isArray;
        } catch (Refusal refusal) {
            boolean isOutsized = refusal.reason() == Reason.TOO_LARGE || refusal.reason() == Reason.LIMIT_EXCEEDED;
            throw isOutsized && count == 0 && start.stripLeading().startsWith("{")
                    ? refusal.noting("If the documents are inside this object, say where in 'records'.")
                    : refusal;
        }
    }

    private Table table(Consumer<String> rows) {
        return new Table(settings.idField(), limits.fields(), limits.fieldName(), rows, notes::once)
                .knowing(hints.headerRow(), settings.types().keySet());
    }

    private static void refuse(boolean isGiven, String parameter, String kind) {
        if (isGiven) {
            throw Refusal.invalid(parameter, "is for " + kind + ", which the body is not");
        }
    }
}
