package dev.strand.store;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Word lists: a row for each list, and one for each of its entries. */
public final class WordListStore {

    private final Database database;

    public WordListStore(Database database) {
        this.database = database;
    }

    public List<String> names() {
        List<String> names = new ArrayList<>();
        database.read(sql -> sql.forEachRow("SELECT name FROM wordlists", row -> names.add(row.getString(1))));
        return names;
    }

    public void forEachWord(String list, Consumer<String> visitor) {
        database.read(sql -> sql.forEachRow(
                "SELECT word FROM words WHERE list = ? ORDER BY position",
                row -> visitor.accept(row.getString(1)),
                list));
    }

    /** Replaces any list of that name, in one transaction. */
    public void put(String list, List<String> words) {
        database.write(sql -> {
            sql.update("DELETE FROM words WHERE list = ?", list);
            sql.update("REPLACE INTO wordlists (name) VALUES (?)", list);
            int[] position = {0};
            sql.updateEach("INSERT INTO words (list, position, word) VALUES (?, ?, ?)", words, (row, word) -> {
                row.setString(1, list);
                row.setInt(2, position[0]++);
                row.setString(3, word);
            });
        });
    }

    public void delete(String list) {
        database.erase(sql -> {
            sql.update("DELETE FROM words WHERE list = ?", list);
            sql.update("DELETE FROM wordlists WHERE name = ?", list);
        });
    }
}
