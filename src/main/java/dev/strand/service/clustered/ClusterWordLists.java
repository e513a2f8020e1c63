package dev.strand.service.clustered;

import dev.strand.cluster.write.Command;
import dev.strand.query.match.WordList;
import dev.strand.service.WordLists;
import java.util.SortedMap;
import java.util.TreeMap;

/** The word lists of a cluster. Every node has them all. */
record ClusterWordLists(Joining joining) implements WordLists {
    @Override
    public SortedMap<String, WordList> all() {
        SortedMap<String, WordList> lists = new TreeMap<>();
        joining.node().reads().registry(0).wordLists().forEach((name, stored) -> lists.put(name, stored.list()));
        return lists;
    }

    @Override
    public boolean put(String name, WordList list) {
        return joining.node()
                        .write(new Command.PutWords(name, list.words(), list.memoryBytes()))
                        .count()
                > 0;
    }

    @Override
    public void delete(String name) {
        joining.node().write(new Command.PutWords(name, null, 0));
    }
}
