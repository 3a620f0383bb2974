package io.hullstream.tracks.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.hullstream.tracks.message.Refusal;
import io.hullstream.tracks.message.Words;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.zip.GZIPInputStream;

/**
 * A file's characters, gzipped or not. With no encoding marked or given it is UTF-8, in which each byte that cannot be
 * is one of Windows-1252. That takes one pass, and reads a file that was joined from both.
 */
final class Text extends Reader {
    /** No parser gets more characters than this for one row, so none can fill the heap. */
    static final int LONGEST_ROW = 4_000_000;

    static final int HEAD = 1 << 18;

    private static final int BUFFER = 1 << 14;
    private static final byte[] GZIP = {0x1f, (byte) 0x8b};
    private static final Charset WINDOWS = Charset.forName("windows-1252");
    private static final char UNDEFINED = '\uFFFD';

    private final TrackFile file;
    private final FileChannel channel;
    private final InputStream in;
    private final CharsetDecoder decoder;
    private final boolean certain;
    private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER).flip();
    private final CharBuffer chars = CharBuffer.allocate(BUFFER).flip();
    private boolean ended;
    private boolean guessed;
    private long rowStart = 1;
    private long rowLength;

    Text(TrackFile file) throws IOException {
        this.file = file;
        this.channel = FileChannel.open(file.path());
        try {
            InputStream raw = new BufferedInputStream(Channels.newInputStream(channel), BUFFER);
            this.in = Arrays.equals(peek(raw, GZIP.length), GZIP)
                    ? new BufferedInputStream(new GZIPInputStream(raw, BUFFER))
                    : raw;
            Charset known = Encoding.of(file, peek(in, Encoding.BYTES_NEEDED));
            this.certain = known != null;
            this.decoder = Objects.requireNonNullElse(known, UTF_8).newDecoder();
            while (fill() && chars.get(chars.position()) == Line.BYTE_ORDER_MARK) {
                chars.get();
            }
        } catch (IOException | RuntimeException failure) {
            channel.close();
            throw failure;
        }
    }

    /** Reads enough of the start to tell the format. */
    String head() throws IOException {
        CharBuffer head = CharBuffer.allocate(HEAD);
        while (head.hasRemaining() && fill()) {
            head.put(chars.get());
        }
        String text = head.flip().toString();
        if (text.lines().findFirst().orElse("").indexOf('\0') >= 0) {
            throw new Refusal(file.name() + " is not text. Save it as CSV, JSON Lines, GeoJSON or GPX.");
        }
        return text;
    }

    /** Passes over whole lines, however they end. */
    void skipLines(int count) throws IOException {
        for (int left = count; left > 0 && fill(); ) {
            char c = chars.get();
            if (c == '\n' || (c == '\r' && fill() && chars.get(chars.position()) != '\n')) {
                left--;
            }
        }
    }

    void skipSpaces() throws IOException {
        while (fill() && Character.isWhitespace(chars.get(chars.position()))) {
            chars.get();
        }
    }

    /** Says that the parser has got to a line, and holds nothing from before it. */
    void reached(long line) {
        rowStart = line;
        rowLength = 0;
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
        if (rowLength > LONGEST_ROW + BUFFER) {
            throw new Refusal(file.name() + ", from line " + rowStart + ": a row has more than "
                    + Words.count(LONGEST_ROW, "character")
                    + ". Look for a quote that never closes, or for missing line breaks.");
        }
        if (!fill()) {
            return -1;
        }
        int count = Math.min(length, chars.remaining());
        chars.get(target, offset, count);
        rowLength += count;
        return count;
    }

    List<String> remarks() {
        return guessed
                ? List.of("It is not all UTF-8, and the rest was read as Windows-1252. Name another with --encoding.")
                : List.of();
    }

    double share() {
        try {
            return (double) channel.position() / Math.max(1, channel.size());
        } catch (IOException closed) {
            return 1;
        }
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    /** Whether there is a character to read. */
    private boolean fill() throws IOException {
        while (!chars.hasRemaining() && (!ended || bytes.hasRemaining())) {
            if (!ended && bytes.remaining() < BUFFER / 2) {
                int count = in.read(bytes.compact().array(), bytes.position(), bytes.remaining());
                ended = count < 0;
                bytes.position(bytes.position() + Math.max(0, count)).flip();
            }
            if (decoder.decode(bytes, chars.clear(), ended).isError() && chars.hasRemaining()) {
                chars.put(guess(bytes.get()));
            }
            chars.flip();
        }
        return chars.hasRemaining();
    }

    private char guess(byte stray) {
        char c = new String(new byte[] {stray}, WINDOWS).charAt(0);
        if (certain || c == UNDEFINED) {
            throw new Refusal(file.name() + " is not text in " + decoder.charset() + (certain ? "" : " or Windows-1252")
                    + ". Name its encoding with --encoding, or save it in UTF-8.");
        }
        guessed = true;
        return c;
    }

    private static byte[] peek(InputStream stream, int count) throws IOException {
        stream.mark(count);
        byte[] start = stream.readNBytes(count);
        stream.reset();
        return start;
    }
}
