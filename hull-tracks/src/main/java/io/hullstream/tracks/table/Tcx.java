package io.hullstream.tracks.table;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** The track points of a TCX file's activities, or else of its courses. */
final class Tcx implements XmlFormat {
    private static final List<String> KINDS = List.of("Activity", "Course");

    private final Map<Integer, String> names = new HashMap<>();
    private int track;
    private int kind;
    private int depthOfTrack;

    @Override
    public void enter(XmlCursor xml, Consumer<Fix> out) {
        String element = xml.name();
        if (KINDS.contains(element)) {
            track++;
            kind = KINDS.indexOf(element);
            depthOfTrack = xml.depth();
        } else if (xml.depth() == depthOfTrack + 1 && (element.equals("Id") || element.equals("Name"))) {
            names.putIfAbsent(track, xml.content());
        } else if (element.equals("Trackpoint")) {
            long line = xml.line();
            Map<String, String> fields =
                    new HashMap<>(Map.of("LongitudeDegrees", "", "LatitudeDegrees", "", "Time", ""));
            for (int own = xml.depth(); xml.nextWithin(own); ) {
                fields.computeIfPresent(xml.name(), (name, none) -> xml.content());
            }
            out.accept(new Fix(
                    kind,
                    track,
                    line,
                    fields.getOrDefault("LongitudeDegrees", ""),
                    fields.getOrDefault("LatitudeDegrees", ""),
                    fields.getOrDefault("Time", "")));
        }
    }

    @Override
    public Map<Integer, String> trackNames() {
        return names;
    }

    @Override
    public String otherKinds() {
        return "courses";
    }
}
