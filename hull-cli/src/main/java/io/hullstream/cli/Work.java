package io.hullstream.cli;

import io.hullstream.cli.console.Console;
import io.hullstream.cli.input.PointFile;
import io.hullstream.cli.input.QueryFile;
import io.hullstream.cli.input.Reading;
import io.hullstream.cli.job.LocalJob;
import io.hullstream.cli.job.Pipelines;
import io.hullstream.cli.job.Row;
import io.hullstream.cli.output.Outcome;
import io.hullstream.cli.report.Report;
import io.hullstream.flink.FixFilter;
import io.hullstream.geometry.Space;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.util.function.FunctionWithException;
import org.jspecify.annotations.Nullable;

/** One run on files: the steps that the subcommands are made of. */
final class Work {
    private final PointOptions options;
    private final FlinkOptions flink;
    private final Reading reading;
    private final LocalJob job;
    private final Consumer<Outcome> out;
    private final @Nullable Report report;

    Work(
            PointOptions options,
            FlinkOptions flink,
            Reading reading,
            LocalJob job,
            Consumer<Outcome> out,
            @Nullable Report report) {
        this.options = options;
        this.flink = flink;
        this.reading = reading;
        this.job = job;
        this.out = out;
        this.report = report;
    }

    /** Reads the points, shows each that passes to an observer, and gives the jobs for their space. */
    Pipelines readPoints(boolean needsTime, Consumer<Row> observer) throws Exception {
        boolean timed = needsTime || options.window != null || options.member != null || options.maxSpeed != null;
        Space space = readFixes(
                options.file,
                options.maxSpeed,
                observer,
                rows -> PointFile.readPoints(options.file, options.choices(), timed, reading, rows));
        return new Pipelines(space, options.window, options.member != null);
    }

    void readPositions(Path file, @Nullable String subject, @Nullable Double speed, Space space) throws Exception {
        readFixes(
                file,
                speed != null ? speed : options.maxSpeed,
                row -> {},
                rows -> PointFile.readPositions(file, subject, space, options.space != null, reading, rows));
    }

    void readQueries(Path file, Space space) throws IOException {
        QueryFile.read(file, space, options.space != null, reading, job::add);
    }

    /** The time of the last row that was read. */
    long endOfData() {
        return job.lastTime();
    }

    void add(Row row) {
        job.add(row);
    }

    /** Runs a job on all that was read, and writes its results. */
    <T> void run(Function<DataStream<Row>, DataStream<T>> pipeline, Function<T, Outcome> outcomes) throws Exception {
        job.run(pipeline, result -> {
            Outcome outcome = outcomes.apply(result);
            out.accept(outcome);
            if (report != null) {
                report.add(outcome);
            }
        });
    }

    /** Gives the map its hulls, if there is a map. They stop growing after some time, if one is given. */
    void drawHulls(Pipelines pipelines, @Nullable Duration learning) throws Exception {
        if (report != null) {
            report.drawHulls(job, pipelines, learning);
        }
    }

    private Space readFixes(
            Path file,
            @Nullable Double speed,
            Consumer<Row> observer,
            FunctionWithException<Consumer<Row>, Space, IOException> reader)
            throws Exception {
        Consumer<Row> passed = observer.andThen(job::add).andThen(report == null ? row -> {} : report::addFix);
        if (speed == null && options.bounds.isEmpty()) {
            return reader.apply(row -> passed.accept(row.withoutNotes()));
        }
        // A job of its own, so that a fix can wait for the next however long the gap, and hold nothing else up.
        try (LocalJob screening = flink.newJob(reading.console())) {
            Space space = reader.apply(screening::add);
            FixFilter<Row> filter = options.filter(space, speed);
            AtomicLong wild = new AtomicLong();
            screening.run(rows -> Pipelines.screen(rows, filter), verdict -> {
                if (verdict.reason().isEmpty()) {
                    passed.accept(verdict.record().withoutNotes());
                } else {
                    wild.incrementAndGet();
                    reading.reject(file.toString(), verdict.record(), verdict.reason());
                }
            });
            reading.console().say("Left out " + Console.count(wild.get(), "wild point") + ".");
            return space;
        }
    }
}
