package io.hullstream.cluster;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** A broker with the topics of both jobs. */
final class Kafka implements AutoCloseable {
    static final String POINTS = "points";
    static final String QUERIES = "queries";
    static final String ANSWERS = "answers";
    static final String REJECTS = "rejects";
    static final String FENCES = "fences";
    static final String POSITIONS = "positions";
    static final String EVENTS = "events";

    private static final Duration QUIET = Duration.ofSeconds(1);

    private final KafkaProducer<String, String> producer;
    private final KafkaConsumer<String, String> consumer;
    private final Map<String, List<String>> committed =
            Map.of(ANSWERS, new ArrayList<>(), REJECTS, new ArrayList<>(), EVENTS, new ArrayList<>());

    Kafka(Processes processes, Compose compose) throws Exception {
        List<String> settings = new ArrayList<>(compose.kafkaSettings());
        settings.add("log.dirs=" + processes.folder().resolve("kafka"));
        String file = Files.write(processes.folder().resolve("server.properties"), settings)
                .toString();
        String classPath = System.getProperty("java.class.path");
        processes.run(
                classPath,
                "kafka.tools.StorageTool",
                List.of("format", "--config", file, "--cluster-id=" + Uuid.randomUuid()));
        processes.start(classPath, "kafka.Kafka", List.of(file));
        Map<String, Object> client = Map.of(
                "bootstrap.servers",
                compose.broker(),
                "isolation.level",
                "read_committed",
                "auto.offset.reset",
                "earliest");
        try (Admin admin = Admin.create(client)) {
            admin.createTopics(Stream.of(POINTS, QUERIES, ANSWERS, REJECTS, FENCES, POSITIONS, EVENTS)
                            .map(topic -> new NewTopic(topic, Optional.empty(), Optional.empty()))
                            .toList())
                    .all()
                    .get();
        }
        this.producer = new KafkaProducer<>(client, new StringSerializer(), new StringSerializer());
        this.consumer = new KafkaConsumer<>(client, new StringDeserializer(), new StringDeserializer());
        processes.await(
                "the topics",
                () -> committed.keySet().stream()
                        .noneMatch(topic -> consumer.partitionsFor(topic).isEmpty()));
        consumer.assign(committed.keySet().stream()
                .flatMap(topic -> consumer.partitionsFor(topic).stream())
                .map(partition -> new TopicPartition(partition.topic(), partition.partition()))
                .toList());
    }

    Future<?> send(String topic, String key, String value) {
        return producer.send(new ProducerRecord<>(topic, key, value));
    }

    /** All that the job has committed to one of its outputs so far. */
    List<String> committed(String topic) {
        for (ConsumerRecords<String, String> records = consumer.poll(QUIET);
                !records.isEmpty();
                records = consumer.poll(QUIET)) {
            records.forEach(
                    record -> requireNonNull(committed.get(record.topic())).add(record.value()));
        }
        return requireNonNull(committed.get(topic));
    }

    @Override
    public void close() {
        producer.close(Duration.ZERO);
        consumer.close();
    }
}
