package io.hullstream.cluster;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/** Rounds of edits and positions for a job on drawn fences, with the events that JTS expects of them. */
final class FenceLoad {
    private static final Instant START = Instant.parse("2026-01-01T00:00:00Z");
    private static final int SUBJECTS = 20;
    private static final int SECONDS_A_ROUND = 40;
    private static final int SIDE = 100;
    private static final String MOVING = "moving";
    private static final String BLINKING = "blinking";

    private final Kafka kafka;
    private final GeometryFactory jts = new GeometryFactory();
    private final Random random = new Random(1);
    private final Map<String, Geometry> fences = new HashMap<>();
    private final Set<String> stays = new HashSet<>();
    private final List<String> expected = new ArrayList<>();
    private int second;

    /** One fence is never edited, so after a restart only the job's state has it. */
    FenceLoad(Kafka kafka) throws Exception {
        this.kafka = kafka;
        edit("fixed", triangle());
        sendRound();
    }

    static List<String> jobArguments(Compose compose, String checkpoints) {
        String broker = "kafka://" + compose.broker() + "/";
        return List.of(
                "geofence",
                "--fences=" + broker + Kafka.FENCES,
                "--positions=" + broker + Kafka.POSITIONS,
                "--output=" + broker + Kafka.EVENTS,
                "--events=enter,exit",
                "--checkpoints=" + checkpoints);
    }

    /** Redraws one fence, draws or deletes another, and then sends the positions that follow those edits. */
    void sendRound() throws Exception {
        edit(MOVING, triangle());
        edit(BLINKING, fences.getOrDefault(BLINKING, jts.createPolygon()).isEmpty() ? triangle() : jts.createPolygon());
        for (int end = second + SECONDS_A_ROUND; second < end; second++) {
            for (int subject = 0; subject < SUBJECTS; subject++) {
                sendPosition("s" + subject);
            }
        }
    }

    int events() {
        return expected.size();
    }

    /** Throws unless each expected event was committed exactly once. Otherwise it sums them up. */
    String check(List<String> committed) throws IOException {
        JsonMapper json = new JsonMapper();
        Set<String> missing = new HashSet<>(expected);
        for (String text : committed) {
            JsonNode event = json.readTree(text);
            String found = String.join(
                    " ",
                    event.path("key").asText(),
                    event.path("subject").asText(),
                    event.path("time").asText(),
                    event.path("event").asText());
            if (!missing.remove(found)) {
                throw new IllegalStateException("An event too many: " + text);
            }
        }
        if (!missing.isEmpty()) {
            throw new IllegalStateException(missing.size() + " events of drawn fences are missing");
        }
        return String.format(Locale.ROOT, "%,d events of edited fences equal JTS's", committed.size());
    }

    /** An empty shape deletes the fence. */
    private void edit(String id, Geometry shape) throws Exception {
        fences.put(id, shape);
        ObjectNode record = JsonNodeFactory.instance.objectNode().put("id", id).put("valid_from", now());
        record = shape.isEmpty() ? record.putNull("geometry") : record.put("wkt", shape.toText());
        kafka.send(Kafka.FENCES, id, record.toString()).get();
    }

    /** All positions have one Kafka key, so that they are in order. */
    private void sendPosition(String subject) throws Exception {
        Coordinate place = place();
        fences.forEach((id, shape) -> {
            String stay = id + " " + subject;
            boolean inside = shape.covers(jts.createPoint(place));
            if (inside ? stays.add(stay) : stays.remove(stay)) {
                expected.add(stay + " " + now() + (inside ? " enter" : " exit"));
            }
        });
        ObjectNode record =
                JsonNodeFactory.instance.objectNode().put("subject", subject).put("time", now());
        kafka.send(
                        Kafka.POSITIONS,
                        "all",
                        record.put("x", place.x).put("y", place.y).toString())
                .get();
    }

    private Geometry triangle() {
        Coordinate corner = new Coordinate(-SIDE, -SIDE);
        Coordinate right = new Coordinate(SIDE + random.nextInt(SIDE), random.nextInt(SIDE));
        Coordinate top = new Coordinate(random.nextInt(SIDE / 2), SIDE + random.nextInt(SIDE));
        return jts.createPolygon(new Coordinate[] {corner, right, top, corner});
    }

    private Coordinate place() {
        return new Coordinate(random.nextInt(2 * SIDE), random.nextInt(2 * SIDE));
    }

    private String now() {
        return START.plusSeconds(second).toString();
    }
}
