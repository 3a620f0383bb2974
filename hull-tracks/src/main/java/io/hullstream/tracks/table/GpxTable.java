package io.hullstream.tracks.table;

import io.hullstream.tracks.message.Refusal;
import io.hullstream.tracks.message.Words;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.MissingResourceException;
import java.util.Objects;
import java.util.Set;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** The points of a GPX file's tracks. A file with no track gives those of its routes, or else its waypoints. */
final class GpxTable implements Table {
    /** From the best to the worst. */
    private static final List<String> KINDS = List.of("trkpt", "rtept", "wpt");

    private static final int DEPTH_OF_PATHS = 2;

    /**
     * Limits of the JDK's parser, whose defaults differ between versions. Since JDK 24 they refuse a file with 100,000
     * escapes of characters. They guard nothing here: with no DTD no entity can grow, and {@link Text} limits the
     * length of a tag.
     */
    private static final List<String> LIFTED_LIMITS = List.of(
            "jdk.xml.maxGeneralEntitySizeLimit",
            "jdk.xml.totalEntitySizeLimit",
            "jdk.xml.elementAttributeLimit",
            "jdk.xml.maxXMLNameLimit");

    private final TrackFile file;
    private final Map<Integer, String> pathNames = new HashMap<>();
    private final Map<String, Long> counts = new HashMap<>();
    private final Set<String> timedKinds = new HashSet<>();
    private final String kind;
    private final Walk walk;

    /** A point, with the number of the track or route that it is in. */
    private record Fix(String kind, int path, long line, String longitude, String latitude, String time) {}

    GpxTable(TrackFile file) throws IOException {
        this.file = file;
        try (Walk survey = new Walk()) {
            for (Fix fix = survey.next(); fix != null; fix = survey.next()) {
                counts.merge(fix.kind(), 1L, Long::sum);
                if (!fix.time().isEmpty()) {
                    timedKinds.add(fix.kind());
                }
            }
        }
        this.kind = KINDS.stream().filter(counts::containsKey).findFirst().orElse(KINDS.get(0));
        this.walk = new Walk();
    }

    @Override
    public List<String> header() {
        return timedKinds.contains(kind) || counts.isEmpty()
                ? List.of("track", "lon", "lat", "time")
                : List.of("track", "lon", "lat");
    }

    @Override
    public @Nullable Line next() throws IOException {
        for (Fix fix = walk.next(); fix != null; fix = walk.next()) {
            if (fix.kind().equals(kind)) {
                List<String> cells = List.of(
                        pathNames.getOrDefault(fix.path(), file.title()), fix.longitude(), fix.latitude(), fix.time());
                return new Line(fix.line(), cells, cells, null);
            }
        }
        return null;
    }

    @Override
    public List<String> remarks() {
        List<String> remarks = new ArrayList<>(walk.text.remarks());
        long others = counts.values().stream().mapToLong(Long::longValue).sum() - counts.getOrDefault(kind, 0L);
        if (others > 0) {
            remarks.add("Passed over " + Words.count(others, "point") + " of routes and waypoints.");
        }
        return remarks;
    }

    @Override
    public double share() {
        return walk.text.share();
    }

    @Override
    public void close() throws IOException {
        walk.close();
    }

    /** One pass through the elements. */
    private final class Walk implements Closeable {
        private final Text text = new Text(file);
        private final XMLStreamReader xml;
        private int depth;
        private int paths;
        private boolean inPath;
        private @Nullable String namespace;

        Walk() throws IOException {
            text.skipSpaces();
            XMLInputFactory parsers = XMLInputFactory.newDefaultFactory();
            parsers.setProperty(XMLInputFactory.SUPPORT_DTD, false);
            parsers.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
            parsers.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, true);
            parsers.setProperty("jdk.xml.maxElementDepth", JsonRecord.DEEPEST);
            LIFTED_LIMITS.forEach(limit -> parsers.setProperty(limit, Integer.MAX_VALUE));
            try {
                this.xml = parsers.createXMLStreamReader(text);
            } catch (XMLStreamException malformed) {
                throw refusal(malformed);
            }
        }

        @Nullable
        Fix next() {
            try {
                while (xml.hasNext()) {
                    Fix fix = step() ? enter() : null;
                    if (fix != null) {
                        return fix;
                    }
                }
                return null;
            } catch (XMLStreamException malformed) {
                throw refusal(malformed);
            } catch (MissingResourceException unnamed) {
                // The JDK lacks the message for some errors.
                throw refusal(new XMLStreamException("It is malformed."));
            }
        }

        @Override
        public void close() throws IOException {
            text.close();
        }

        /** Moves on by one event, and tells whether an element starts. */
        private boolean step() throws XMLStreamException {
            xml.next();
            text.reached(xml.getLocation().getLineNumber());
            depth += xml.isStartElement() ? 1 : xml.isEndElement() ? -1 : 0;
            return xml.isStartElement();
        }

        private @Nullable Fix enter() throws XMLStreamException {
            namespace = depth == 1 ? xml.getNamespaceURI() : namespace;
            String element = element();
            if (depth == 1 && !element.equals("gpx")) {
                throw new Refusal(
                        file.name() + " is XML of the kind " + Words.quote(element) + ". Export it as GPX or CSV.");
            }
            if (depth == DEPTH_OF_PATHS) {
                inPath = element.equals("trk") || element.equals("rte");
                paths++;
            } else if (depth == DEPTH_OF_PATHS + 1 && inPath && element.equals("name")) {
                String name = content();
                if (!name.isEmpty()) {
                    pathNames.put(paths, name);
                }
            }
            return KINDS.contains(element) ? fix(element) : null;
        }

        private Fix fix(String element) throws XMLStreamException {
            long line = xml.getLocation().getLineNumber();
            String longitude = Objects.requireNonNullElse(xml.getAttributeValue(null, "lon"), "");
            String latitude = Objects.requireNonNullElse(xml.getAttributeValue(null, "lat"), "");
            String time = "";
            for (int own = depth; depth >= own; ) {
                if (step() && depth == own + 1 && element().equals("time")) {
                    time = content();
                }
            }
            return new Fix(element, paths, line, longitude, latitude, time);
        }

        /** An extension's element has no name here, since it may be called anything. */
        private String element() {
            String own = xml.getNamespaceURI();
            return own == null || own.isEmpty() || own.equals(namespace) ? xml.getLocalName() : "";
        }

        private String content() throws XMLStreamException {
            depth--;
            return Line.trim(xml.getElementText());
        }

        private Refusal refusal(XMLStreamException malformed) {
            if (malformed.getNestedException() instanceof IOException failure) {
                return file.unreadable(failure);
            }
            int line = malformed.getLocation() == null
                    ? 1
                    : malformed.getLocation().getLineNumber();
            return new Refusal(file.name() + ", line " + line + ": cannot read this XML. "
                    + String.valueOf(malformed.getMessage()).replaceFirst("(?s).*Message: ", "")
                    + " Correct the file, or export it again.");
        }
    }
}
