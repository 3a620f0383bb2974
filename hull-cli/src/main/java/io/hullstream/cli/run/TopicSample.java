package io.hullstream.cli.run;

import io.hullstream.cli.kafka.Brokers;
import io.hullstream.cli.kafka.Topic;
import io.hullstream.geometry.Space;
import io.hullstream.tracks.RecordDecoder;
import java.util.List;
import java.util.stream.Stream;

/** The first records of a topic, which tell what its records are like before a job starts. */
final class TopicSample {
    private static final int RECORDS = 100;

    private TopicSample() {}

    static List<RecordDecoder.Decoded> of(Brokers brokers, Topic topic, RecordDecoder decoder) {
        return brokers.firstValues(topic, RECORDS).stream()
                .map(value -> decoder.decode(value, "0"))
                .toList();
    }

    /** The space of the first good record, or the Earth if there is none. */
    static Space spaceOf(List<RecordDecoder.Decoded> sample) {
        return sample.stream()
                .flatMap(record -> Stream.ofNullable(record.space()))
                .findFirst()
                .orElse(Space.EARTH);
    }
}
