package io.hullstream.cli.input;

import io.hullstream.cli.job.Row;
import io.hullstream.cli.job.RowType;
import io.hullstream.tracks.Entry;
import io.hullstream.tracks.Role;
import java.util.stream.DoubleStream;

/** Turns entries into rows. The two are separate types because savepoints name {@link Row} and hold its fields. */
public final class Entries {
    private Entries() {}

    public static Row toRow(Entry entry, Role role) {
        if (entry instanceof Entry.Fix fix) {
            RowType type =
                    role instanceof Role.Points points && !points.ofSubjects() ? RowType.POINT : RowType.POSITION;
            if (fix.key().isEmpty()) {
                // A position that names no fence has its subject as its key, as it does for drawn fences.
                return Row.fix(type, fix.name(), "", fix.time(), fix.position());
            }
            return Row.fix(type, fix.key(), fix.name(), fix.time(), fix.position());
        }
        if (entry instanceof Entry.Query query) {
            double[] numbers = query.points().stream()
                    .flatMapToDouble(point -> DoubleStream.of(point.x(), point.y()))
                    .toArray();
            return Row.query(
                    query.id(),
                    query.key(),
                    query.time(),
                    RowType.valueOf(query.type().name()),
                    numbers);
        }
        Entry.Invalid invalid = (Entry.Invalid) entry;
        long time = invalid.time() == Entry.NO_TIME ? Row.NO_TIME : invalid.time();
        return Row.invalid(invalid.id(), invalid.key(), time, invalid.type(), invalid.reason());
    }
}
