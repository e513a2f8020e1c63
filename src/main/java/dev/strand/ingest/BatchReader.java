package dev.strand.ingest;

import dev.strand.document.JsonText;
import dev.strand.ingest.Upload.Format;
import dev.strand.ingest.table.Delimited;
import dev.strand.ingest.table.Table;
import dev.strand.ingest.table.Workbook;
import dev.strand.problem.Allowance;
import dev.strand.problem.Reason;
import dev.strand.problem.Refusal;
import java.io.IOException;
import java.io.PushbackInputStream;
import java.io.PushbackReader;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Works out what kind of file an upload is, and reads it as JSON objects. Each guess leaves a note. */
final class BatchReader {

    /** How much of a text is looked at to tell its kind and its separator. */
    private static final int SAMPLE_LENGTH = 1 << 16;

    private final IngestLimits limits;
    private final Allowance allowance;
    private final String idField;
    private final @Nullable Character separator;
    private final Consumer<String> objects;
    private final List<Note> notes = new ArrayList<>();

    BatchReader(
            IngestLimits limits,
            Allowance allowance,
            String idField,
            @Nullable Character separator,
            Consumer<String> objects) {
        this.limits = limits;
        this.allowance = allowance;
        this.idField = idField;
        this.separator = separator;
        this.objects = objects;
    }

    List<Note> notes() {
        return notes;
    }

    /** Says whether the upload was a list, as all are but bare JSON objects. */
    boolean read(Upload upload) throws IOException {
        PushbackInputStream bytes = new PushbackInputStream(upload.bytes(), Signatures.LENGTH);
        byte[] start = bytes.readNBytes(Signatures.LENGTH);
        bytes.unread(start);
        Signatures.refuseUnreadable(start);
        Format format = upload.format();
        if (Signatures.isZip(start) || format == Format.XLSX) {
            Table table = table(objects);
            Workbook.read(bytes, limits.batch(), allowance, table);
            return true;
        }
        if (format == Format.JSON || format == Format.NDJSON) {
            return readJson(new TextInput(bytes, upload.charset(), null)) || format == Format.NDJSON;
        }
        return readText(
                format,
                new TextInput(
                        bytes, upload.charset(), charset -> note("encoding", "The text was read as " + charset + ".")));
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
                return readJson(text);
            }
        }
        MeteredReader metered = new MeteredReader(text, limits.document(), allowance);
        Consumer<String> each = objects.andThen(json -> metered.nextDocument());
        Delimited delimited = new Delimited(sample, sample.length() < SAMPLE_LENGTH, separator, declared == Format.TSV);
        if (declared == Format.TEXT || (declared == Format.UNKNOWN && !delimited.looksLikeATable())) {
            noteLines(declared, sample);
            Lines.forEach(
                    metered, limits.document(), line -> each.accept("{\"content\":" + JsonText.quote(line) + "}"));
        } else {
            if (Signatures.isJson(sample) && sample.stripLeading().matches("(?s)\\[?\\s*\\{\\s*\".*")) {
                throw new Refusal(
                        Reason.INVALID_TABLE, "The file is JSON, but its Content-Type says that it is a table.");
            }
            delimited.read(metered, table(each), metered::nextDocument);
        }
        return true;
    }

    private void noteLines(Format declared, String sample) {
        if (declared == Format.UNKNOWN || Signatures.isJson(sample)) {
            note(
                    "plain_lines",
                    "Each line became a document. If the file is a table or JSON, say so in the Content-Type.");
        }
    }

    private boolean readJson(Reader text) {
        return new JsonObjects(text, limits, allowance).forEach(objects);
    }

    private Table table(Consumer<String> rows) {
        return new Table(idField, limits.fields(), limits.fieldName(), rows, this::note);
    }

    /** A kind of guess is noted once, where it was first made. */
    private void note(String code, String message) {
        if (notes.stream().noneMatch(note -> note.code().equals(code))) {
            notes.add(new Note(code, message));
        }
    }
}
