package dev.strand.store;

import dev.strand.Internal;
import dev.strand.index.IndexSettings;
import dev.strand.index.LiveSegment;
import dev.strand.index.Snapshot;
import dev.strand.index.segment.Segment;
import dev.strand.index.segment.SubstringIndex;
import dev.strand.strings.Residence;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.System.Logger.Level;
import java.nio.charset.StandardCharsets;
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
import org.jspecify.annotations.Nullable;

/** The saved segments of one index, a file each, kept in step with its snapshots. */
public final class SegmentCache {

    private static final System.Logger LOG = System.getLogger(SegmentCache.class.getName());

    /** A smaller segment is analysed in a few milliseconds. */
    private static final int MIN_SOURCE_BYTES = 32 << 10;

    private final DataDirectory directory;
    private final Path folder;

    /** Weak, so that a segment that has been merged away is not held on to. */
    private final Map<Segment, Saved> saved = Collections.synchronizedMap(new WeakHashMap<>());

    private volatile Runnable onDamage = () -> {};
    private volatile boolean isFailing;

    public SegmentCache(DataDirectory directory, String index) {
        this.directory = directory;
        this.folder = directory.cache().resolve(index);
    }

    /** An index's name, unless a file system might find that too long, or the same as another. */
    @Internal
    public static String folderFor(String index) {
        return index.matches("[a-z0-9_.-]{1,128}")
                ? index
                : "~" + UUID.nameUUIDFromBytes(index.getBytes(StandardCharsets.UTF_8));
    }

    @Internal
    public String folderName() {
        return folder.getFileName().toString();
    }

    /** Deletes the caches of all but these indexes. */
    public static void retainOnly(DataDirectory directory, Set<String> indexes) {
        list(directory.cache())
                .filter(folder -> !indexes.contains(folder.getFileName().toString()))
                .forEach(DataDirectory::deleteTree);
    }

    /** The listener is told when a search finds that a file has been changed. */
    @Internal
    public void whenDamaged(Runnable listener) {
        onDamage = listener;
    }

    /** Whether the segment could surely be saved with a suffix array. */
    @Internal
    public boolean hasRoomToSeal(Segment segment) {
        return !isFailing && directory.hasRoomToCache(segment.memoryBytes() + 2 * segment.substringIndexBytes());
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
     * Saves one segment, if one is due. Old files go first, to make room.
     *
     * @param evenFresh whether to save a segment that may soon be merged or sealed
     */
    public synchronized boolean saveNext(Snapshot snapshot, boolean evenFresh) {
        unused(snapshot).forEach(directory.cacheFiles()::delete);
        LiveSegment next = unsaved(snapshot)
                .filter(segment -> evenFresh || segment.isSealed())
                .findFirst()
                .orElse(null);
        if (next == null) {
            return false;
        }
        Saved older = saved.remove(next.segment());
        if (older != null) {
            directory.cacheFiles().delete(older.file);
        }
        Path file = folder.resolve(UUID.randomUUID() + ".segment");
        try {
            Files.createDirectories(folder);
            SegmentFile.write(file, next, snapshot.settings());
        } catch (IOException failure) {
            isFailing = true;
            DataDirectory.deleteTree(file);
            throw new UncheckedIOException(failure);
        }
        isFailing = false;
        note(next, file);
        return true;
    }

    public synchronized void delete() {
        directory.cacheFiles().delete(folder);
    }

    private Stream<LiveSegment> read(Path file, IndexSettings settings) {
        try {
            LiveSegment segment = SegmentFile.read(file, settings);
            note(segment, file);
            return Stream.of(segment);
        } catch (IOException | RuntimeException unusable) {
            discard(file, String.valueOf(unusable.getMessage()));
            return Stream.empty();
        }
    }

    private void note(LiveSegment segment, Path file) {
        Residence suffixes = suffixesOf(segment);
        saved.put(segment.segment(), new Saved(file, suffixes));
        if (suffixes != null) {
            directory.cacheFiles().noteMapped(file, suffixes);
            suffixes.whenDamaged(() -> {
                warn(file, "it was changed while in use");
                onDamage.run();
            });
        }
    }

    private static @Nullable Residence suffixesOf(LiveSegment segment) {
        SubstringIndex substrings = segment.substrings();
        return substrings != null && segment.isSealed() ? substrings.residence() : null;
    }

    private Stream<LiveSegment> unsaved(Snapshot snapshot) {
        return snapshot.segments().stream()
                .filter(segment -> segment.segment().sourceBytes() >= MIN_SOURCE_BYTES && !isSaved(segment))
                .filter(segment -> directory.hasRoomToCache(segment.memoryBytes()));
    }

    private boolean isSaved(LiveSegment segment) {
        Saved known = saved.get(segment.segment());
        return known != null && known.suffixes == suffixesOf(segment) && Files.exists(known.file);
    }

    private Stream<Path> unused(Snapshot snapshot) {
        Set<Path> used = snapshot.segments().stream()
                .map(segment -> saved.get(segment.segment()))
                .filter(Objects::nonNull)
                .map(Saved::file)
                .collect(Collectors.toSet());
        return list(folder).filter(file -> !used.contains(file));
    }

    private void discard(Path file, String reason) {
        warn(file, reason);
        directory.cacheFiles().delete(file);
    }

    private static void warn(Path file, String reason) {
        LOG.log(Level.WARNING, "The cache file " + file + " is rebuilt from the store, because " + reason);
    }

    private static Stream<Path> list(Path folder) {
        File[] files = folder.toFile().listFiles();
        return files == null ? Stream.empty() : Arrays.stream(files).map(File::toPath);
    }

    private record Saved(Path file, @Nullable Residence suffixes) {}
}
