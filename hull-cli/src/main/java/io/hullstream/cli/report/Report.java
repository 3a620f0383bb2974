package io.hullstream.cli.report;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.hullstream.cli.job.LocalJob;
import io.hullstream.cli.job.Pipelines;
import io.hullstream.cli.job.Row;
import io.hullstream.cli.job.RowType;
import io.hullstream.cli.job.Rows;
import io.hullstream.cli.output.Json;
import io.hullstream.cli.output.Outcome;
import io.hullstream.geometry.ConvexPolygon;
import io.hullstream.geometry.Point;
import io.hullstream.geometry.Space;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gathers what a map shows, thinned so that the page opens at once however large the input is. */
public final class Report {
    private static final int MOST_KEYS = 1000;
    private static final int MOST_FIXES = 40_000;
    private static final int MOST_MARKS = 5000;
    private static final int MOST_FRAMES = 6000;
    private static final int MOST_FRAMES_PER_KEY = 96;
    private static final int MOST_VERTICES = 100;

    private final String title;
    private final Map<String, Key> keys = new HashMap<>();
    private final Sample<Row> fixes = new Sample<>(MOST_FIXES);
    private final Sample<Outcome> answers = new Sample<>(MOST_MARKS);
    private final Sample<Outcome> events = new Sample<>(MOST_MARKS);
    private final Map<String, NavigableMap<Long, ConvexPolygon>> frames = new TreeMap<>();
    private final Map<String, List<FenceShape.Part>> fences = new TreeMap<>();
    private Space space = Space.PLANE;

    private static final class Key {
        private final LongSummaryStatistics times = new LongSummaryStatistics();
        private long events;
    }

    public Report(String title) {
        this.title = title;
    }

    /** Where the coordinates lie. A map with no hulls must be told. */
    public void setSpace(Space space) {
        this.space = space;
    }

    /**
     * A drawn fence, or one more part or version of the fence with this id.
     *
     * @param geoJson gives a Polygon or MultiPolygon, whose edges are drawn straight in longitude and latitude. It is
     *     called by {@link #page}, and only if the map has room for the fence.
     * @param validFrom {@link Long#MIN_VALUE} if the fence has always existed
     * @param validUntil {@link Long#MAX_VALUE} if the fence never ends
     */
    public void addFence(String id, Supplier<String> geoJson, long validFrom, long validUntil) {
        fences.computeIfAbsent(id, name -> new ArrayList<>())
                .add(new FenceShape.Part(geoJson, new FenceShape.Period(validFrom, validUntil)));
    }

    /** A key's point, or a subject's position. */
    public void addFix(Row fix) {
        fixes.offer(fix);
        if (fix.type() == RowType.POINT) {
            keys.computeIfAbsent(fix.key(), name -> new Key()).times.accept(fix.time());
        }
    }

    /** Any result. Answers and events that have a point are marked there. */
    public void add(Outcome result) {
        if (result.place() == null
                || result.place().vertexCount() != 1
                || !result.fields().has("time")) {
            return;
        }
        boolean isEvent = result.fields().has("event");
        (isEvent ? events : answers).offer(result);
        Key key = keys.get(result.fields().path("key").asText());
        if (key != null && isEvent) {
            key.events++;
        }
    }

    /**
     * Asks for each key's hull at even steps from its first point to its last, or to the end of its learning. Keys with
     * the most events, and then the most points, come first.
     */
    public void drawHulls(LocalJob job, Pipelines pipelines, @Nullable Duration learning) throws Exception {
        space = pipelines.space();
        Comparator<Key> leastFirst =
                Comparator.<Key>comparingLong(key -> key.events).thenComparingLong(key -> key.times.getCount());
        int steps = Math.min(MOST_FRAMES_PER_KEY, MOST_FRAMES / Math.max(1, Math.min(MOST_KEYS, keys.size())));
        keys.entrySet().stream()
                .sorted(Map.Entry.comparingByValue(leastFirst.reversed()))
                .limit(MOST_KEYS)
                .forEach(key -> {
                    LongSummaryStatistics times = key.getValue().times;
                    long span = Math.min(
                            times.getMax() - times.getMin(),
                            learning == null ? Long.MAX_VALUE : learning.toMillis() - 1);
                    IntStream.rangeClosed(0, steps)
                            .mapToLong(step -> times.getMin() + Math.round((double) step / steps * span))
                            .distinct()
                            .forEach(time -> job.add(Row.query("", key.getKey(), time, RowType.FRAME)));
                });
        job.run(
                rows -> pipelines.frames(Rows.split(rows, Set.of(RowType.FRAME))),
                frame -> frames.computeIfAbsent(frame.query().key(), name -> new TreeMap<>())
                        .put(frame.query().time(), frame.result().orElseThrow().polygon()));
    }

    /** The whole page. */
    public String page() throws IOException {
        ObjectNode data = Json.object().put("title", title).put("earth", space == Space.EARTH);
        Map<String, List<Row>> tracks = fixes.items().stream()
                .sorted(Comparator.comparingLong(Row::time))
                .collect(Collectors.groupingBy(Row::key));
        ArrayNode shown = data.putArray("keys");
        frames.forEach((name, hulls) -> shown.add(describe(name, hulls, tracks.getOrDefault(name, List.of()))));
        ArrayNode shapes = data.putArray("fences");
        for (String id : fences.keySet().stream().limit(MOST_KEYS).toList()) {
            for (FenceShape shape : FenceShape.read(requireNonNull(fences.get(id)))) {
                shapes.add(shape.toJson(space, MOST_VERTICES).put("name", id));
            }
        }
        ArrayNode marks = data.putArray("marks");
        Stream.concat(answers.items().stream(), events.items().stream())
                .forEach(mark -> marks.addObject()
                        .<ObjectNode>set(
                                "at",
                                Json.point(
                                        requireNonNull(mark.place()).vertices().get(0)))
                        .set("fields", mark.fields()));
        data.putObject("totals")
                .put("keys", keys.size())
                .put("fixes", fixes.offered())
                .put("answers", answers.offered())
                .put("events", events.offered());
        data.put(
                "thinned",
                Math.max(keys.size(), fences.size()) > MOST_KEYS
                        || Stream.of(fixes, answers, events)
                                .anyMatch(sample ->
                                        sample.offered() > sample.items().size()));
        return Page.of(data);
    }

    private ObjectNode describe(String name, NavigableMap<Long, ConvexPolygon> hulls, List<Row> track) {
        Key key = requireNonNull(keys.get(name));
        ObjectNode fields = Json.object()
                .put("name", name)
                .put("points", key.times.getCount())
                .put("events", key.events);
        fields.set("area", Json.number(hulls.lastEntry().getValue().area()));
        ArrayNode steps = fields.putArray("frames");
        hulls.forEach((time, hull) -> {
            if (time.equals(hulls.firstKey())
                    || !hull.equals(hulls.lowerEntry(time).getValue())) {
                steps.addObject()
                        .put("time", time)
                        .put("global", hull.isGlobal())
                        .set("ring", Outlines.ring(hull, MOST_VERTICES));
            }
        });
        ArrayNode paths = fields.putArray("tracks");
        track.stream()
                .collect(Collectors.groupingBy(fix -> fix.type() + fix.name(), TreeMap::new, Collectors.toList()))
                .values()
                .forEach(path -> {
                    ArrayNode positions = paths.addObject()
                            .put("subject", path.get(0).type() == RowType.POSITION)
                            .putArray("fixes");
                    path.forEach(fix -> positions.add(
                            Json.point(new Point(fix.x(), fix.y())).add(fix.time())));
                });
        return fields;
    }
}
