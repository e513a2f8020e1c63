package dev.strand.store;

import dev.strand.index.IndexSettings;
import dev.strand.index.LiveSegment;
import dev.strand.index.Snapshot;
import dev.strand.index.segment.Segment;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.System.Logger.Level;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.WeakHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The saved segments of one index, a file each, kept in step with its snapshots. */
public final class SegmentCache {

    private static final System.Logger LOG = System.getLogger(SegmentCache.class.getName());

    /** A smaller segment is analysed in a few milliseconds. */
    private static final int MIN_SOURCE_BYTES = 32 << 10;

    private final DataDirectory directory;
    private final Path folder;

    /** Weak, so that a segment that has been merged away is not held on to. */
    private final Map<Segment, Saved> saved = Collections.synchronizedMap(new WeakHashMap<>());

    public SegmentCache(DataDirectory directory, String index) {
        this.directory = directory;
        this.folder = directory.cache().resolve(index);
    }

    /** Deletes the caches of all but these indexes. */
    public static void retainOnly(DataDirectory directory, Set<String> indexes) {
        list(directory.cache())
                .filter(folder -> !indexes.contains(folder.getFileName().toString()))
                .forEach(DataDirectory::deleteTree);
    }

    /** Reads the files that are sound, and deletes the others. */
    public List<LiveSegment> load(IndexSettings settings) {
        return list(folder).toList().parallelStream()
                .flatMap(file -> read(file, settings))
                .toList();
    }

    /** Deletes the loaded files that the stored documents had no use for. */
    public synchronized void dropStale(Snapshot loaded) {
        unused(loaded).forEach(file -> discard(file, "it is stale"));
    }

    public boolean isBehind(Snapshot snapshot) {
        return unsaved(snapshot).findAny().isPresent()
                || unused(snapshot).findAny().isPresent();
    }

    /**
     * Saves one segment, if one is due. Old files go first, so the files never hold more than the heap did.
     *
     * @param evenFresh whether to save a segment that may soon be merged or sealed
     */
    public synchronized boolean saveNext(Snapshot snapshot, boolean evenFresh) {
        unused(snapshot).forEach(DataDirectory::deleteTree);
        LiveSegment next = unsaved(snapshot)
                .filter(segment -> evenFresh || segment.substrings() != null)
                .findFirst()
                .orElse(null);
        if (next == null) {
            return false;
        }
        Saved older = saved.remove(next.segment());
        if (older != null) {
            DataDirectory.deleteTree(older.file);
        }
        Path file = folder.resolve(UUID.randomUUID() + ".segment");
        try {
            Files.createDirectories(folder);
            SegmentFile.write(file, next, snapshot.settings());
        } catch (IOException failure) {
            DataDirectory.deleteTree(file);
            throw new UncheckedIOException(failure);
        }
        saved.put(next.segment(), new Saved(file, next.substrings() != null));
        return true;
    }

    public synchronized void delete() {
        DataDirectory.deleteTree(folder);
    }

    private Stream<LiveSegment> read(Path file, IndexSettings settings) {
        try {
            LiveSegment segment = SegmentFile.read(file, settings);
            saved.put(segment.segment(), new Saved(file, segment.substrings() != null));
            return Stream.of(segment);
        } catch (IOException | RuntimeException unusable) {
            discard(file, String.valueOf(unusable.getMessage()));
            return Stream.empty();
        }
    }

    private Stream<LiveSegment> unsaved(Snapshot snapshot) {
        return snapshot.segments().stream()
                .filter(segment -> segment.segment().sourceBytes() >= MIN_SOURCE_BYTES && !isSaved(segment))
                .filter(segment -> directory.hasRoomToCache(segment.memoryBytes()));
    }

    private boolean isSaved(LiveSegment segment) {
        Saved known = saved.get(segment.segment());
        return known != null && known.sealed == (segment.substrings() != null) && Files.exists(known.file);
    }

    private Stream<Path> unused(Snapshot snapshot) {
        Set<Path> used = snapshot.segments().stream()
                .map(segment -> saved.get(segment.segment()))
                .filter(Objects::nonNull)
                .map(Saved::file)
                .collect(Collectors.toSet());
        return list(folder).filter(file -> !used.contains(file));
    }

    private static void discard(Path file, String reason) {
        LOG.log(Level.WARNING, "The cache file " + file + " is rebuilt from the store, because " + reason);
        DataDirectory.deleteTree(file);
    }

    private static Stream<Path> list(Path folder) {
        File[] files = folder.toFile().listFiles();
        return files == null ? Stream.empty() : Arrays.stream(files).map(File::toPath);
    }

    private record Saved(Path file, boolean sealed) {}
}
