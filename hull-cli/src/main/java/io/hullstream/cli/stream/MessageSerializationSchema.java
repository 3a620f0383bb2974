package io.hullstream.cli.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.apache.flink.connector.kafka.sink.KafkaRecordSerializationSchema;
import org.apache.kafka.clients.producer.ProducerRecord;

/**
 * Writes messages with the time of writing, since a topic's retention would drop those of an old event time at once.
 */
record MessageSerializationSchema(String topic) implements KafkaRecordSerializationSchema<Message> {
    @Override
    public ProducerRecord<byte[], byte[]> serialize(Message message, KafkaSinkContext context, Long eventTime) {
        return new ProducerRecord<>(
                topic, message.key().getBytes(UTF_8), message.json().getBytes(UTF_8));
    }
}
