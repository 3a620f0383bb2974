package io.hullstream.tracks;

import io.hullstream.geometry.Space;
import io.hullstream.tracks.check.MergedTracks;
import io.hullstream.tracks.check.RepeatedHour;
import io.hullstream.tracks.check.TrackId;
import io.hullstream.tracks.check.WrongClocks;
import io.hullstream.tracks.message.Words;
import io.hullstream.tracks.table.Line;
import io.hullstream.tracks.value.Numbers;
import io.hullstream.tracks.value.Values;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Holds each fix of one file against the others, and says what looks wrong. */
final class FixChecks {
    private final FixLayout layout;
    private final Role role;
    private final Values values;
    private final ZeroFixes zeroFixes;
    private final WrongClocks clocks;
    private final MergedTracks merged;
    private final RepeatedHour repeatedHour = new RepeatedHour();
    private long lastTime = Entry.NO_TIME;
    private long zeros;
    private long untimed;
    private boolean gaveOrdinals;
    private @Nullable String marker;

    FixChecks(FixLayout layout, Role role, Values values, ZeroFixes zeroFixes, WrongClocks clocks) {
        this.layout = layout;
        this.role = role;
        this.values = values;
        this.zeroFixes = zeroFixes;
        this.clocks = clocks;
        this.merged = new MergedTracks(layout.space(), layout.spareColumns());
    }

    /**
     * Gives a fix its final time, or throws a {@link BadRow}. A fix that has no time and needs none gets that of the
     * fix before it, or else its ordinal.
     */
    Entry.Fix check(Entry.Fix fix, Line line, long ordinal) {
        zeros += layout.space() == Space.EARTH && zeroFixes.check(fix.position()) ? 1 : 0;
        String individual = fix.name().isEmpty() ? fix.key() : fix.name();
        if (marker == null && Numbers.isMissing(individual)) {
            marker = individual;
        }
        if (fix.time() == Entry.NO_TIME) {
            untimed++;
            gaveOrdinals |= lastTime == Entry.NO_TIME;
            return at(fix, lastTime == Entry.NO_TIME ? ordinal : lastTime);
        }
        TrackId track = new TrackId(fix.key(), fix.name());
        lastTime = fix.time();
        if (values.times().mayRepeat()) {
            long second = values.times().repeated(layout.time().text(line), fix.time());
            lastTime = repeatedHour.resolve(track, fix.time(), second, fix.position());
        }
        clocks.add(track, lastTime);
        merged.add(track, lastTime, fix.position(), line);
        return at(fix, lastTime);
    }

    boolean gaveOrdinals() {
        return gaveOrdinals;
    }

    /** What the user should know, once the file has been read. */
    List<String> remarks() {
        List<String> remarks = new ArrayList<>();
        merged.column()
                .ifPresent(column -> remarks.add(mergedBy(layout.columns().name(column))));
        if (marker != null) {
            remarks.add("The rows of " + Words.quote(marker) + " are one track. If that stands for several unknown "
                    + "individuals, give another column to " + option() + ".");
        }
        if (zeros > 0) {
            remarks.add("Kept " + Words.count(zeros, "row") + " at 0, 0, since other fixes are within 1,000 km of it. "
                    + "If that stands for no position, leave it out with --bounds or --max-speed.");
        }
        if (untimed > 0 && layout.time().exist()) {
            remarks.add("In " + Words.count(untimed, "row")
                    + " the time could not be read. This command needs none, so they were kept.");
        }
        repeatedHour.remark().ifPresent(remarks::add);
        if (role instanceof Role.Points points
                && points.space() == null
                && values.positions().lookLikeDegrees()) {
            remarks.add("Its x and y could be degrees. If they are a longitude and a latitude, give --space earth.");
        }
        return remarks;
    }

    private String mergedBy(String column) {
        return "A track keeps jumping, or is in two places at once, and " + Words.quote(column)
                + " would explain that. If it tells individuals apart, give " + option() + " " + Words.argument(column)
                + ".";
    }

    private String option() {
        if (role instanceof Role.Points points && points.ofSubjects()) {
            return "--subject";
        }
        return layout.name() == Columns.ABSENT ? "--key" : "--" + layout.nameRole();
    }

    private static Entry.Fix at(Entry.Fix fix, long time) {
        return time == fix.time() ? fix : new Entry.Fix(fix.key(), fix.name(), time, fix.position());
    }
}
