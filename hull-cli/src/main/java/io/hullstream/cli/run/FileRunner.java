package io.hullstream.cli.run;

import io.hullstream.cli.input.Reading;
import io.hullstream.cli.job.FixesByKey;
import io.hullstream.cli.job.LastTimes;
import io.hullstream.cli.job.LocalJob;
import io.hullstream.cli.job.Pipelines;
import io.hullstream.cli.job.Row;
import io.hullstream.cli.job.RowType;
import io.hullstream.cli.job.Rows;
import io.hullstream.cli.option.Endpoint;
import io.hullstream.cli.option.Options;
import io.hullstream.cli.output.Origins;
import io.hullstream.cli.output.Outcome;
import io.hullstream.cli.output.Results;
import io.hullstream.cli.report.Report;
import io.hullstream.flink.FixFilter;
import io.hullstream.geometry.HomeRange;
import io.hullstream.geometry.Space;
import io.hullstream.tracks.Role;
import io.hullstream.tracks.message.Words;
import io.hullstream.tracks.table.TrackFiles;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.jspecify.annotations.Nullable;

/** Runs a job on files. It reads and checks all of them before the job starts. */
public final class FileRunner implements Runner {
    private final Options options;
    private final TrackFiles files;
    private final Reading reading;
    private final LocalJob job;
    private final Consumer<Outcome> out;
    private final @Nullable Report report;

    public FileRunner(
            Options options,
            TrackFiles files,
            Reading reading,
            LocalJob job,
            Consumer<Outcome> out,
            @Nullable Report report) {
        this.options = options;
        this.files = files;
        this.reading = reading;
        this.job = job;
        this.out = out;
        this.report = report;
    }

    @Override
    public Inputs readPoints() throws Exception {
        return new FileInputs(readPoints(true, row -> {}).space());
    }

    @Override
    public Inputs readPointsAndQueries(Endpoint queries) throws Exception {
        Role.Against points = readPoints(true, row -> {});
        reading.read(files.of(queries.files()), new Role.Queries(points), false, job::add);
        return new FileInputs(points.space());
    }

    @Override
    public Inputs readPointsAndPositions(Endpoint positions, @Nullable String subject, @Nullable Double speed)
            throws Exception {
        Role.Against points = readPoints(true, row -> {});
        readFixes(
                positions,
                new Role.Positions(subject, points),
                speed != null ? speed : options.points.maxSpeed,
                row -> {});
        return new FileInputs(points.space());
    }

    /** Asks each key for its hull at the time of its last point. */
    @Override
    public void writeHulls() throws Exception {
        LastTimes lastTimes = job.newLastTimes();
        Role.Against points = readPoints(options.points.dependOnTime(), lastTimes::add);
        lastTimes.forEachHullQuery(job::add);
        Inputs inputs = new FileInputs(points.space());
        inputs.run(inputs.pipelines()::answers, Results::hull, null);
    }

    /** Writes each key's percent minimum convex polygons. No Flink job is needed, except for a filter or a map. */
    public void writeHomeRanges(List<Double> percents) throws Exception {
        FixesByKey tracks = job.newFixesByKey();
        Space space = readPoints(options.points.dependOnTime(), tracks::add).space();
        Consumer<Outcome> write = report == null ? out : out.andThen(report::add);
        tracks.forEach((key, fixes) -> {
            for (double percent : percents) {
                write.accept(Results.homeRange(key, percent, HomeRange.minimumConvexPolygon(space, fixes, percent)));
            }
        });
        if (report != null) {
            report.drawHulls(job, options.points.pipelines(space, null), null);
        }
    }

    private Role.Against readPoints(boolean needsTime, Consumer<Row> observer) throws Exception {
        OnlyKey onlyKey = new OnlyKey();
        Space space = readFixes(
                options.points.endpoint(),
                options.points.role(needsTime),
                options.points.maxSpeed,
                observer.andThen(onlyKey));
        return new Role.Against(space, options.points.space != null, onlyKey.get());
    }

    private Space readFixes(Endpoint input, Role role, @Nullable Double speed, Consumer<Row> observer)
            throws Exception {
        Consumer<Row> passed = observer.andThen(job::add).andThen(report == null ? row -> {} : report::addFix);
        Runnable ifUntimed = report == null ? () -> {} : report::setUntimed;
        if (!options.points.areScreened(speed)) {
            return reading.read(files.of(input.files()), role, false, passed, ifUntimed);
        }
        // A job of its own, so that a fix can wait for the next however long the gap, and hold nothing else up.
        try (LocalJob screening = options.flink.newJob(reading.console())) {
            boolean withOrigins = options.reading.rejects != null;
            Space space = reading.read(files.of(input.files()), role, withOrigins, screening::add, ifUntimed);
            FixFilter<Row> filter = options.points.filter(space, speed, Pipelines.FOR_EVER);
            AtomicLong wild = new AtomicLong();
            screening.run(rows -> Pipelines.screen(rows, filter, "screen"), verdict -> {
                if (verdict.reason().isEmpty()) {
                    passed.accept(verdict.record().withoutNotes());
                    return;
                }
                wild.incrementAndGet();
                if (withOrigins) {
                    reading.rejects().accept(Origins.rejectLine(verdict.record().notes(), verdict.reason()));
                }
            });
            reading.console().say("Left out " + Words.count(wild.get(), "wild point") + ".");
            return space;
        }
    }

    /** The rows that have been added to the job. */
    private final class FileInputs implements Inputs {
        private final Pipelines pipelines;

        FileInputs(Space space) {
            this.pipelines = options.points.pipelines(space, null);
        }

        @Override
        public Pipelines pipelines() {
            return pipelines;
        }

        @Override
        public long endOfData() {
            return job.lastTime();
        }

        @Override
        public <T> void run(
                Function<Rows, SingleOutputStreamOperator<T>> operator,
                Formatter<T> formatter,
                @Nullable Duration learning)
                throws Exception {
            Consumer<Outcome> write = report == null ? out : out.andThen(report::add);
            job.<T>run(
                    rows -> operator.apply(Rows.split(rows, RowType.ASKING)),
                    result -> Optional.ofNullable(formatter.format(result)).ifPresent(write));
            if (report != null) {
                report.drawHulls(job, pipelines, learning);
            }
        }
    }
}
