package io.hullstream.tracks.table;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** The points of a GPX file's tracks, or else of its routes, or else its waypoints. */
final class Gpx implements XmlFormat {
    private static final List<String> KINDS = List.of("trkpt", "rtept", "wpt");
    private static final int DEPTH_OF_TRACKS = 2;

    private final Map<Integer, String> names = new HashMap<>();
    private int track;
    private boolean inTrack;

    @Override
    public void enter(XmlCursor xml, Consumer<Fix> out) {
        String element = xml.name();
        if (xml.depth() == DEPTH_OF_TRACKS) {
            inTrack = element.equals("trk") || element.equals("rte");
            track++;
        } else if (xml.depth() == DEPTH_OF_TRACKS + 1 && inTrack && element.equals("name")) {
            names.put(track, xml.content());
        }
        if (KINDS.contains(element)) {
            long line = xml.line();
            String longitude = xml.attribute("lon");
            String latitude = xml.attribute("lat");
            String time = "";
            for (int own = xml.depth(); xml.nextWithin(own); ) {
                time = xml.depth() == own + 1 && xml.name().equals("time") ? xml.content() : time;
            }
            out.accept(new Fix(KINDS.indexOf(element), track, line, longitude, latitude, time));
        }
    }

    @Override
    public Map<Integer, String> trackNames() {
        return names;
    }

    @Override
    public String otherKinds() {
        return "routes and waypoints";
    }
}
