package io.hullstream.cli.stream;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.hullstream.cli.kafka.Brokers;
import io.hullstream.cli.output.Outcome;

/**
 * A result as it is written: its JSON, under its hull's key. Unaligned checkpoints hold the messages that are in
 * flight, so the fields are a stored format.
 */
public record Message(String key, String json) {
    private static final int ROOM_FOR_HEADERS = 4096;

    // The most that a character takes beyond the one byte that is counted for it in the JSON. A key is also sent apart.
    private static final int BYTES_OF_ID = 2;
    private static final int BYTES_OF_KEY = BYTES_OF_ID + 3;

    /** One that a broker would refuse for its size, which would fail the job again and again, loses its vertices. */
    public static Message of(Outcome result, int mostBytes) {
        ObjectNode fields = result.fields();
        String json = fields.toString();
        if (fields.has("vertices")
                && json.length()
                        > mostBytes
                                - ROOM_FOR_HEADERS
                                - BYTES_OF_KEY * fields.path("key").asText().length()
                                - BYTES_OF_ID * fields.path("id").asText().length()) {
            fields.remove("vertices");
            json = fields.put("truncated", true).toString();
        }
        return fields.has("key") ? new Message(fields.path("key").asText(), json) : keyless(json);
    }

    /** A compacted topic refuses a record with no key, so it gets one of its own. */
    public static Message keyless(String json) {
        return new Message(Brokers.keyFor(json), json);
    }
}
