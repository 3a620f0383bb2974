package io.hullstream.cli.run;

import io.hullstream.cli.console.Console;
import io.hullstream.cli.console.RunningCount;
import io.hullstream.cli.input.Reading;
import io.hullstream.cli.job.Pipelines;
import io.hullstream.cli.job.Row;
import io.hullstream.cli.job.Rows;
import io.hullstream.cli.kafka.Brokers;
import io.hullstream.cli.kafka.Clients;
import io.hullstream.cli.kafka.Topic;
import io.hullstream.cli.option.Endpoint;
import io.hullstream.cli.option.Options;
import io.hullstream.cli.output.Destination;
import io.hullstream.cli.output.Origins;
import io.hullstream.cli.output.Results;
import io.hullstream.cli.stream.Deployment;
import io.hullstream.cli.stream.Message;
import io.hullstream.cli.stream.Recovery;
import io.hullstream.cli.stream.StreamJob;
import io.hullstream.flink.FixFilter;
import io.hullstream.flink.data.Rejected;
import io.hullstream.geometry.Space;
import io.hullstream.tracks.RecordDecoder;
import io.hullstream.tracks.Role;
import io.hullstream.tracks.message.Refusal;
import io.hullstream.tracks.message.Words;
import io.hullstream.tracks.table.TrackFiles;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.jspecify.annotations.Nullable;

/** Runs a job that has a topic among its inputs. The job goes on until it is stopped. */
public final class TopicRunner implements Runner, AutoCloseable {
    /** They travel in the job's description, which a cluster's RPC limits. */
    private static final int MOST_ROWS_OF_FILES = 100_000;

    private static final int RECORDS_SAMPLED = 100;

    private final String name;
    private final Options options;
    private final Console console;
    private final Deployment deployment;
    private final TrackFiles files;
    private final Clients clients;
    private final Brokers brokers;
    private final StreamJob job;
    private final List<DataStream<String>> rejects = new ArrayList<>();
    private final List<String> rejectsOfFiles = new ArrayList<>();
    private final OnlyKey onlyKey = new OnlyKey();

    private record Input(DataStream<Row> rows, Space space) {}

    public TopicRunner(String name, Options options, Console console, Deployment deployment, TrackFiles files)
            throws IOException {
        this.name = name;
        this.options = options;
        this.console = console;
        this.deployment = deployment;
        this.files = files;
        this.clients = new Clients(options.topics.properties);
        this.brokers = new Brokers(clients);
        Configuration settings = new Recovery(options.topics.checkpoints, options.topics.resume)
                .settings(options.flink.configuration(), deployment, console);
        this.job = new StreamJob(name, deployment, clients, settings);
    }

    @Override
    public Inputs readPoints() throws Exception {
        Input points = readAllPoints();
        return new TopicInputs(points, points);
    }

    @Override
    public Inputs readPointsAndQueries(Endpoint queries) throws Exception {
        Input points = readAllPoints();
        return new TopicInputs(points, read(queries, new Role.Queries(against(points)), points.space(), false));
    }

    @Override
    public Inputs readPointsAndPositions(Endpoint positions, @Nullable String subject, @Nullable Double speed)
            throws Exception {
        Input points = readAllPoints();
        Role role = new Role.Positions(subject, against(points));
        return new TopicInputs(
                points, readFixes(positions, role, points.space(), speed != null ? speed : options.points.maxSpeed));
    }

    @Override
    public void writeHulls() throws Exception {
        Inputs inputs = readPoints();
        inputs.run(rows -> inputs.pipelines().hulls(rows).changes().uid("changes"), Results::change, null);
    }

    @Override
    public void close() {
        job.close();
    }

    private void execute(DataStream<Message> results) throws Exception {
        Endpoint output = Endpoint.ofOutput(options.results.output);
        Endpoint bad = Endpoint.ofOutput(options.reading.rejects);
        if (!rejectsOfFiles.isEmpty()) {
            rejects.add(job.carry(rejectsOfFiles));
        }
        DataStream<String> allRejects =
                rejects.stream().reduce(DataStream::union).orElseThrow();
        try (Destination resultLines = Destination.appending(output.file(), console.out());
                Destination rejectLines = Destination.appending(
                        bad.file(), bad.files().isEmpty() ? OutputStream.nullOutputStream() : console.out())) {
            write(job.withInputChecksum(results), output, resultLines, "results");
            if (bad.topic() != null || !bad.files().isEmpty()) {
                write(
                        allRejects
                                .map(Message::keyless, TypeInformation.of(Message.class))
                                .name("Rejects"),
                        bad,
                        rejectLines,
                        "rejects");
            }
            if (deployment == Deployment.EMBEDDED) {
                job.write(
                        allRejects,
                        new RunningCount(console, count -> "Rejected " + Words.count(count, "record") + " so far."));
                console.say("Running " + name + " until it is stopped.");
            }
            job.run();
        }
    }

    private void reportLate(DataStream<Row> fixes, DataStream<String> results) {
        String remedy = " Raise --disorder or --max-wait.";
        job.write(
                fixes.map(fix -> Words.quote(fix.key()) + " at " + Instant.ofEpochMilli(fix.time()), Types.STRING),
                new RunningCount(
                        console,
                        count -> "Received " + Words.count(count, "late point")
                                + " so far. Results that were already written do not have them." + remedy));
        job.write(
                results,
                new RunningCount(
                        console,
                        count -> "Marked " + Words.count(count, "result")
                                + " as late so far. They saw the hull of a later time." + remedy));
    }

    private void write(DataStream<Message> messages, Endpoint endpoint, Destination lines, String uid)
            throws InterruptedException {
        Topic topic = endpoint.topic();
        if (topic == null) {
            job.write(messages.map(Message::json, Types.STRING), lines::writeLineNow);
            return;
        }
        if (asksBrokers()) {
            brokers.createIfMissing(topic);
        }
        job.write(messages, topic, uid);
    }

    private Role.Against against(Input points) {
        return new Role.Against(points.space(), options.points.space != null, onlyKey.get());
    }

    private Input readAllPoints() throws Exception {
        return readFixes(
                options.points.endpoint(), options.points.role(true), options.points.space, options.points.maxSpeed);
    }

    private Input readFixes(Endpoint endpoint, Role role, @Nullable Space known, @Nullable Double speed)
            throws Exception {
        Input all = read(endpoint, role, known, options.points.areScreened(speed));
        if (!options.points.areScreened(speed)) {
            return all;
        }
        boolean ofTopic = endpoint.topic() != null;
        FixFilter<Row> filter =
                options.points.filter(all.space(), speed, ofTopic ? options.topics.patience() : Pipelines.FOR_EVER);
        if (ofTopic) {
            filter = filter.maxWait(options.topics.filterWait());
            filter = options.points.expiry == null ? filter : filter.expireAfter(options.points.expiry);
        }
        DataStream<Rejected<Row>> verdicts =
                Pipelines.screen(all.rows(), filter, "screen-" + Words.plural(role.noun()));
        rejects.add(verdicts.filter(verdict -> !verdict.reason().isEmpty())
                .map(
                        wild -> (ofTopic
                                        ? Origins.rejectRecord(wild.record().notes(), wild.reason())
                                        : Origins.rejectLine(wild.record().notes(), wild.reason()))
                                .toString(),
                        Types.STRING));
        DataStream<Row> sound = verdicts.filter(verdict -> verdict.reason().isEmpty())
                .map(verdict -> verdict.record().withoutNotes(), all.rows().getType());
        return new Input(
                ofTopic ? StreamJob.delayIdleStatus(sound, options.topics.idleStatusDelay()) : sound, all.space());
    }

    private Input read(Endpoint endpoint, Role role, @Nullable Space known, boolean filtered)
            throws InterruptedException {
        Topic topic = endpoint.topic();
        if (topic == null) {
            return carry(endpoint, role, filtered);
        }
        if (asksBrokers()) {
            brokers.requireExisting(topic);
        }
        Space space = known != null ? known : spaceOf(topic, role);
        console.say("The " + Words.plural(role.noun()) + " are " + topic
                + (space == Space.EARTH ? ", on the Earth." : ", on the plane."));
        SingleOutputStreamOperator<Row> rows =
                job.read(topic, role, options.reading.notation(), space, options.topics.watermarks(filtered), filtered);
        rejects.add(StreamJob.rejectsOf(rows));
        return new Input(rows, space);
    }

    private Input carry(Endpoint endpoint, Role role, boolean filtered) {
        List<Row> rows = new ArrayList<>();
        Reading reading = new Reading(
                console,
                options.reading.notation(),
                false,
                reject -> requireRoom(rejectsOfFiles).add(reject.toString()));
        Space space = reading.read(
                files.of(endpoint.files()),
                role,
                filtered,
                row -> requireRoom(rows).add(row));
        if (role instanceof Role.Points) {
            rows.forEach(onlyKey);
        }
        return new Input(job.carry(rows, role), space);
    }

    /** That of the first good record. */
    private Space spaceOf(Topic topic, Role role) {
        RecordDecoder decoder = new RecordDecoder(role, options.reading.notation());
        return brokers.firstValues(topic, RECORDS_SAMPLED).stream()
                .flatMap(value -> Stream.ofNullable(decoder.decode(value, "0").space()))
                .findFirst()
                .orElse(Space.EARTH);
    }

    /** Whoever submits a job may be out of the brokers' reach, and need not ask them if the space is settled. */
    private boolean asksBrokers() {
        return deployment == Deployment.EMBEDDED || options.points.space == null;
    }

    private static <T> List<T> requireRoom(List<T> rows) {
        if (rows.size() == MOST_ROWS_OF_FILES) {
            throw new Refusal("A file beside a topic may have " + Words.count(MOST_ROWS_OF_FILES, "row")
                    + ". Put this one in a topic too.");
        }
        return rows;
    }

    /** The sources that have been added to the job. */
    private final class TopicInputs implements Inputs {
        private final Rows rows;
        private final Pipelines pipelines;

        TopicInputs(Input points, Input others) {
            this.rows = new Rows(points.rows(), others.rows());
            this.pipelines = options.points.pipelines(points.space(), options.topics.maxWait());
        }

        @Override
        public Pipelines pipelines() {
            return pipelines;
        }

        @Override
        public long endOfData() {
            return Long.MAX_VALUE;
        }

        @Override
        public <T> void run(
                Function<Rows, SingleOutputStreamOperator<T>> operator,
                Formatter<T> formatter,
                @Nullable Duration learning)
                throws Exception {
            SingleOutputStreamOperator<T> results = operator.apply(rows);
            SingleOutputStreamOperator<Message> messages = results.process(
                            new MessageFormatter<>(formatter), TypeInformation.of(Message.class))
                    .name("JSON");
            if (deployment == Deployment.EMBEDDED) {
                reportLate(results.getSideOutput(Pipelines.LATE), messages.getSideOutput(MessageFormatter.LATE));
            }
            execute(messages);
        }
    }
}
