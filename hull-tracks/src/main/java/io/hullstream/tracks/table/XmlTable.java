package io.hullstream.tracks.table;

import io.hullstream.tracks.message.Refusal;
import io.hullstream.tracks.message.Words;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The fixes of an XML file. A first pass finds the best kind of them, and the names of their tracks. */
final class XmlTable extends TextTable {
    private final XmlCursor xml;
    private final XmlFormat format;
    private final Survey survey;
    private final Queue<XmlFormat.Fix> waiting = new ArrayDeque<>();

    private record Survey(int kind, boolean timed, long others, Map<Integer, String> trackNames) {}

    private XmlTable(TrackFile file, Survey survey) throws IOException {
        super(file);
        this.xml = new XmlCursor(file, text);
        this.format = formatOf(file, xml);
        this.survey = survey;
    }

    static Source source(TrackFile file) throws IOException {
        TreeMap<Integer, Long> counts = new TreeMap<>();
        Set<Integer> timed = new HashSet<>();
        try (Text whole = new Text(file)) {
            XmlCursor xml = new XmlCursor(file, whole);
            XmlFormat format = formatOf(file, xml);
            while (xml.nextWithin(0)) {
                format.enter(xml, fix -> {
                    counts.merge(fix.kind(), 1L, Long::sum);
                    if (!fix.time().isEmpty()) {
                        timed.add(fix.kind());
                    }
                });
            }
            int best = counts.isEmpty() ? 0 : counts.firstKey();
            long others = counts.tailMap(best + 1).values().stream()
                    .mapToLong(Long::longValue)
                    .sum();
            Survey survey = new Survey(best, counts.isEmpty() || timed.contains(best), others, format.trackNames());
            return () -> new XmlTable(file, survey);
        }
    }

    @Override
    public List<String> header() {
        return survey.timed() ? List.of("track", "lon", "lat", "time") : List.of("track", "lon", "lat");
    }

    @Override
    public @Nullable Line next() {
        while (waiting.isEmpty() && xml.nextWithin(0)) {
            format.enter(xml, fix -> {
                if (fix.kind() == survey.kind()) {
                    waiting.add(fix);
                }
            });
        }
        XmlFormat.Fix fix = waiting.poll();
        if (fix == null) {
            return null;
        }
        String name = survey.trackNames().getOrDefault(fix.track(), "");
        List<String> cells = List.of(name.isEmpty() ? file.title() : name, fix.longitude(), fix.latitude(), fix.time());
        return new Line(fix.line(), cells, cells, null);
    }

    @Override
    Optional<String> remark() {
        return survey.others() == 0
                ? Optional.empty()
                : Optional.of(
                        "Passed over " + Words.count(survey.others(), "point") + " of " + format.otherKinds() + ".");
    }

    /** Reads the root element. */
    private static XmlFormat formatOf(TrackFile file, XmlCursor xml) {
        String root = xml.nextWithin(0) ? xml.name() : "";
        return switch (root) {
            case "gpx" -> new Gpx();
            case "kml" -> new Kml(file);
            case "TrainingCenterDatabase" -> new Tcx();
            default ->
                throw new Refusal(file.name() + " is XML of the kind " + Words.quote(root)
                        + ". Export it as GPX, KML, TCX or CSV.");
        };
    }
}
