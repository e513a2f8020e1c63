package dev.strand.store;

import dev.strand.Internal;
import java.util.List;
import java.util.function.Consumer;

/** A row for each {@link Entry}. */
@Internal
public record EntryStore(Database database) {

    public void forEach(Consumer<Entry> visitor) {
        database.read(sql -> sql.forEachRow(
                "SELECT shelf, name, value FROM entries",
                row -> visitor.accept(
                        new Entry(Entry.Shelf.valueOf(row.getString(1)), row.getString(2), row.getString(3)))));
    }

    /** It may use the space that was set aside: on a full disk, a key can still be revoked and a delete be noted. */
    public void write(List<Entry> entries) {
        database.erase(sql -> {
            for (Entry entry : entries) {
                String value = entry.value();
                if (value == null) {
                    sql.update(
                            "DELETE FROM entries WHERE shelf = ? AND name = ?",
                            entry.shelf().name(),
                            entry.name());
                } else {
                    sql.update(
                            "REPLACE INTO entries VALUES (?, ?, ?)",
                            entry.shelf().name(),
                            entry.name(),
                            value);
                }
            }
        });
    }
}
