package io.hullstream.cli.output;

import io.hullstream.cli.console.Refusal;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Where text goes. A file is written beside its place and moved there whole, so a failed run leaves the old one. */
public final class Destination implements AutoCloseable {
    private final String name;
    private final Writer writer;
    private final @Nullable Path draft;
    private final @Nullable Path target;
    private boolean committed;

    /** Whoever read the output has closed the pipe, as {@code head} does. That is no failure. */
    public static final class ReaderGone extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    private Destination(String name, OutputStream stream, @Nullable Path draft, @Nullable Path target) {
        this.name = name;
        this.writer = new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8));
        this.draft = draft;
        this.target = target;
    }

    /** A file, or a stream if there is no file. */
    public static Destination open(@Nullable Path file, OutputStream otherwise) {
        if (file == null) {
            return new Destination("the output", otherwise, null, null);
        }
        try {
            if (Files.exists(file) && !Files.isRegularFile(file)) {
                return new Destination(file.toString(), Files.newOutputStream(file), null, null);
            }
            Path target = resolved(file);
            Path draft = target.resolveSibling(".hull-" + UUID.randomUUID());
            draft.toFile().deleteOnExit();
            OutputStream stream = Files.newOutputStream(draft);
            if (Files.exists(target) && Files.getFileStore(target).supportsFileAttributeView("posix")) {
                Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
            }
            return new Destination(file.toString(), stream, draft, target);
        } catch (IOException failure) {
            throw new Refusal("Cannot write " + file + ": " + Refusal.describe(failure) + ". Name another place.");
        }
    }

    /** Refuses outputs that would overwrite an input or each other. */
    public static void requireDistinct(List<Path> inputs, List<@Nullable Path> outputs) throws IOException {
        Set<Path> taken = new HashSet<>();
        for (Path input : inputs) {
            taken.add(resolved(input));
        }
        for (Path output : outputs) {
            boolean device = output != null && Files.exists(output) && !Files.isRegularFile(output);
            if (output != null && !device && !taken.add(resolved(output))) {
                throw new Refusal(output + " is already an input or an output of this run. Name another file.");
            }
        }
    }

    public void write(String text) {
        try {
            writer.write(text);
        } catch (IOException failure) {
            throw cannotWrite(failure);
        }
    }

    /** Puts all that was written in its place. */
    public void commit() {
        if (committed) {
            return;
        }
        committed = true;
        try {
            writer.flush();
            if (draft != null && target != null) {
                writer.close();
                Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
            }
        } catch (IOException failure) {
            throw cannotWrite(failure);
        }
    }

    @Override
    public void close() throws IOException {
        if (draft != null) {
            Files.deleteIfExists(draft);
            writer.close();
        }
    }

    private RuntimeException cannotWrite(IOException failure) {
        return "Broken pipe".equals(failure.getMessage())
                ? new ReaderGone()
                : new UncheckedIOException(new IOException("Cannot write " + name + ": " + Refusal.describe(failure)));
    }

    private static Path resolved(Path file) throws IOException {
        return Files.isRegularFile(file)
                ? file.toRealPath()
                : file.toAbsolutePath().normalize();
    }
}
