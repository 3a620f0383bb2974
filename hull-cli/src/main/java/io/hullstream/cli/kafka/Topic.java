package io.hullstream.cli.kafka;

import io.hullstream.tracks.message.Refusal;
import java.io.Serializable;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A Kafka topic.
 *
 * @param servers one or more of host:port, with commas between
 */
public record Topic(String servers, String name) implements Serializable {
    private static final String SCHEME = "kafka://";
    private static final String SERVER = "(?:[\\w.-]+|\\[[\\p{XDigit}:.]+]):\\d{1,5}";
    private static final Pattern FORM = Pattern.compile("(" + SERVER + "(?:," + SERVER + ")*)/([\\w.-]{1,249})");

    /** The topic that a text names, unless it is the path of a file. */
    public static Optional<Topic> parse(String text) {
        if (!text.regionMatches(true, 0, SCHEME, 0, SCHEME.length() - 1)) {
            return Optional.empty();
        }
        Matcher parts = FORM.matcher(text.substring(Math.min(text.length(), SCHEME.length())));
        if (!parts.matches()) {
            // The text is not shown, since it may hold a password.
            throw new Refusal("A topic is written kafka://host:port/topic. Credentials go in --kafka-properties.");
        }
        return Optional.of(new Topic(parts.group(1), parts.group(2)));
    }

    @Override
    public String toString() {
        return SCHEME + servers + "/" + name;
    }
}
