package io.hullstream.tracks.table;

import static java.util.Objects.requireNonNull;

import io.hullstream.tracks.message.Refusal;
import io.hullstream.tracks.message.Words;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the files that some paths stand for. A pipe is copied to a temporary file, which goes when this is closed. */
public final class TrackFiles implements Closeable {
    public static final Path STANDARD_INPUT = Path.of("-");

    private static final Pattern ENDING =
            Pattern.compile("(?i)(\\.(csv|tsv|tab|txt|json|jsonl|ndjson|geojsonl?|gpx))(\\.gz)?$");

    private static final Pattern NOTES = Pattern.compile("(?i)\\b(readme|licen[cs]e|citation)[^/]*\\.txt$");

    private final InputStream standardInput;
    private final Consumer<String> notices;
    private final @Nullable Charset encoding;
    private final List<Path> copies = new ArrayList<>();

    public TrackFiles(InputStream standardInput, Consumer<String> notices, @Nullable Charset encoding) {
        this.standardInput = standardInput;
        this.notices = notices;
        this.encoding = encoding;
    }

    /** Each file once, however many of the paths lead to it. */
    public List<TrackFile> of(List<Path> paths) {
        Map<Path, TrackFile> files = new LinkedHashMap<>();
        for (Path path : paths) {
            try {
                for (TrackFile file : filesAt(path)) {
                    files.putIfAbsent(file.path().toRealPath(), file);
                }
            } catch (IOException failure) {
                throw file(path, path, path).unreadable(failure);
            } catch (UncheckedIOException failure) {
                throw file(path, path, path).unreadable(requireNonNull(failure.getCause()));
            }
        }
        Map<String, Long> titles =
                files.values().stream().collect(Collectors.groupingBy(TrackFile::title, Collectors.counting()));
        // Files of one name in several folders are different tracks.
        return files.values().stream()
                .map(file -> titles.getOrDefault(file.title(), 0L) > 1
                        ? file(file.path(), Path.of(file.name()), Path.of(file.name()))
                        : file)
                .toList();
    }

    /** Every path through which some inputs are read, with no file opened. */
    public static List<Path> behind(List<Path> paths) throws IOException {
        List<Path> all = new ArrayList<>();
        for (Path path : paths) {
            all.add(path.equals(STANDARD_INPUT) ? Path.of("/dev/stdin") : path);
            if (Files.isDirectory(path)) {
                try (Stream<Path> files = Files.walk(path, FileVisitOption.FOLLOW_LINKS)) {
                    files.filter(file -> isTrack(path.relativize(file))).forEach(all::add);
                } catch (UncheckedIOException failure) {
                    throw new Refusal("Cannot read all of " + path + ". Name its files.");
                }
            }
        }
        return all;
    }

    /** Whether a file in a folder is read with it. */
    public static boolean isTrack(Path relative) {
        return ENDING.matcher(relative.toString()).find()
                && !isHidden(relative)
                && !NOTES.matcher(relative.toString()).find();
    }

    @Override
    public void close() throws IOException {
        for (Path copy : copies) {
            Files.deleteIfExists(copy);
        }
    }

    private List<TrackFile> filesAt(Path path) throws IOException {
        if (path.equals(STANDARD_INPUT)) {
            return List.of(new TrackFile(copy(standardInput), "standard input", "stdin", encoding));
        }
        if (Files.isDirectory(path)) {
            return filesIn(path);
        }
        if (Files.isRegularFile(path)) {
            return List.of(file(path, path, path.getFileName()));
        }
        try (InputStream pipe = Files.newInputStream(path)) {
            return List.of(file(copy(pipe), path, path.getFileName()));
        }
    }

    private List<TrackFile> filesIn(Path folder) throws IOException {
        Map<Boolean, List<Path>> tracks;
        try (Stream<Path> all = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
            tracks = all.filter(Files::isRegularFile)
                    .map(folder::relativize)
                    .filter(file -> !isHidden(file))
                    .sorted()
                    .collect(Collectors.partitioningBy(TrackFiles::isTrack));
        }
        List<Path> wanted = requireNonNull(tracks.get(true));
        List<Path> others = requireNonNull(tracks.get(false));
        if (wanted.isEmpty()) {
            throw new Refusal(
                    folder + " has no file that ends like .csv, .tsv, .jsonl, .geojson or .gpx. Name the files.");
        }
        if (!others.isEmpty()) {
            notices.accept("Passed over " + Words.count(others.size(), "other file") + " in " + folder + ", such as "
                    + others.get(0) + ".");
        }
        return wanted.stream()
                .map(file -> file(folder.resolve(file), folder.resolve(file), file))
                .toList();
    }

    private TrackFile file(Path content, Path name, Path title) {
        return new TrackFile(
                content, name.toString(), ENDING.matcher(title.toString()).replaceFirst(""), encoding);
    }

    private Path copy(InputStream pipe) throws IOException {
        Path copy = Files.createTempFile("hull", "");
        copies.add(copy);
        copy.toFile().deleteOnExit();
        try (OutputStream out = Files.newOutputStream(copy)) {
            pipe.transferTo(out);
        }
        return copy;
    }

    private static boolean isHidden(Path relative) {
        return IntStream.range(0, relative.getNameCount())
                .anyMatch(i -> relative.getName(i).toString().startsWith("."));
    }
}
