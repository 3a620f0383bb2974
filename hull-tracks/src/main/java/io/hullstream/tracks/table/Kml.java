package io.hullstream.tracks.table;

import io.hullstream.tracks.message.Refusal;
import io.hullstream.tracks.message.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The tracks of a KML file; or else its points that have a time; or else its lines; or else its other points. A track
 * or a line is named by its placemark, and a point by the folders that it is in.
 */
final class Kml implements XmlFormat {
    /** A track has all its times before its positions, so a placemark is held in memory. */
    private static final int MOST_POSITIONS = 2_000_000;

    private static final int TRACK = 0;
    private static final int TIMED_POINT = 1;
    private static final int LINE = 2;
    private static final int POINT = 3;

    private final TrackFile file;
    private final Map<Integer, String> names = new HashMap<>();
    private final Map<String, Integer> numbers = new HashMap<>();

    /** The names of the folders that are open, by their depth. */
    private final TreeMap<Integer, String> folders = new TreeMap<>();

    private int unnamed;

    Kml(TrackFile file) {
        this.file = file;
    }

    @Override
    public void enter(XmlCursor xml, Consumer<Fix> out) {
        int depth = xml.depth();
        folders.tailMap(depth).clear();
        switch (xml.name()) {
            case "Folder", "Document" -> folders.put(depth, "");
            case "name" -> folders.computeIfPresent(depth - 1, (folder, none) -> xml.content());
            case "Placemark" -> new Placemark(xml).emit(out);
            default -> {}
        }
    }

    @Override
    public Map<Integer, String> trackNames() {
        return names;
    }

    @Override
    public String otherKinds() {
        return "other lines and placemarks";
    }

    /** The number of the track with a name in the folders that are open. */
    private int track(String name) {
        // The root's one child stands for the file itself.
        String path = Stream.concat(folders.values().stream().skip(1), Stream.of(name))
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining("/"));
        int number = numbers.computeIfAbsent(path, unseen -> numbers.size());
        names.put(number, path);
        return number;
    }

    private final class Placemark {
        private final long line;
        private final List<String> times = new ArrayList<>();
        private final List<String> positions = new ArrayList<>();
        private String name = "";
        private String stamp = "";
        private int kind = POINT;

        Placemark(XmlCursor xml) {
            this.line = xml.line();
            String within = "";
            for (int own = xml.depth(); xml.nextWithin(own); ) {
                switch (xml.localName()) {
                    case "name" -> name = xml.depth() == own + 1 && !xml.name().isEmpty() ? xml.content() : name;
                    case "Track", "Point", "LineString", "LinearRing", "TimeStamp" -> within = xml.localName();
                    case "when" -> takeTime(within, xml.content());
                    case "coord" -> takePosition(TRACK, xml.content());
                    case "coordinates" -> takeCoordinates(within, xml);
                    default -> {}
                }
            }
        }

        void emit(Consumer<Fix> out) {
            if (kind == TRACK && !times.isEmpty() && times.size() != positions.size()) {
                throw new Refusal(file.name() + ", line " + line + ": a track has " + Words.count(times.size(), "time")
                        + " and " + Words.count(positions.size(), "position") + ". Export it again.");
            }
            boolean point = kind == POINT;
            int track = track(point ? "" : name.isEmpty() ? "line " + ++unnamed : name);
            for (int i = 0; i < positions.size(); i++) {
                Line parts = new Line(line, List.of(positions.get(i).split("[,\\s]+")), List.of(), null);
                String time = kind == TRACK && !times.isEmpty() ? times.get(i) : stamp;
                out.accept(new Fix(
                        point && !time.isEmpty() ? TIMED_POINT : kind,
                        track,
                        line,
                        parts.text(0),
                        parts.text(1),
                        time));
            }
        }

        private void takeTime(String within, String time) {
            if (within.equals("Track")) {
                add(times, time);
            } else {
                stamp = time;
            }
        }

        private void takeCoordinates(String within, XmlCursor xml) {
            if (!within.equals("LinearRing")) {
                xml.words(tuple -> takePosition(within.equals("Point") ? POINT : LINE, tuple));
            }
        }

        /** Of several geometries only the best kind counts. */
        private void takePosition(int itsKind, String position) {
            if (itsKind < kind) {
                kind = itsKind;
                positions.clear();
            }
            if (itsKind == kind) {
                add(positions, position);
            }
        }

        private void add(List<String> list, String text) {
            if (list.size() == MOST_POSITIONS) {
                throw new Refusal(file.name() + ", line " + line + ": a placemark has more than "
                        + Words.count(MOST_POSITIONS, "position") + ". Export it as GPX or CSV.");
            }
            list.add(text);
        }
    }
}
