package io.hullstream.tracks;

import io.hullstream.tracks.check.MergedTracks;
import io.hullstream.tracks.check.TrackId;
import io.hullstream.tracks.message.Words;
import io.hullstream.tracks.value.Values;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Chooses the column that tells a file's tracks apart, by the values of the columns that have a likely name. */
final class KeyChoice {
    private static final int MOST_CANDIDATES = 20;
    private static final int ROWS_BETWEEN_LOOKS = 1000;

    private final Sheet sheet;
    private final Columns columns;
    private final TimeCells time;
    private final PositionCells position;
    private final String option;

    /** The option is the one that overrules the choice. */
    KeyChoice(Sheet sheet, Columns columns, TimeCells time, PositionCells position, String option) {
        this.sheet = sheet;
        this.columns = columns;
        this.time = time;
        this.position = position;
        this.option = option;
    }

    /** The column, or {@link Columns#ABSENT}. The ranks are the usual names, of which the first is the role's own. */
    int among(List<String> ranks) {
        List<KeyCandidate> all = KeyName.in(columns, ranks).stream()
                .limit(MOST_CANDIDATES)
                .map(name -> new KeyCandidate(name, columns.likelyHeadings().anyMatch(track -> track == name.column())))
                .toList();
        if (all.isEmpty()) {
            return Columns.ABSENT;
        }
        KeyCandidate first = all.get(0);
        boolean alone =
                (all.size() == 1 || first.rank() == 0) && rivals(first, all).size() == 1;
        if (alone
                && !first.isDoubtful()
                && columns.values(first.column()).findAny().isPresent()) {
            return first.column();
        }
        survey(all);
        List<KeyCandidate> usable = all.stream()
                .filter(one -> !one.isEmpty() && !one.isSomethingElse())
                .toList();
        KeyCandidate chosen = choose(usable);
        all.stream()
                .takeWhile(one -> !one.equals(chosen) && !one.is(KeyName.Kind.UNKNOWN))
                .forEach(passed -> columns.remark(quoted(passed) + " " + faultOf(passed)
                        + ", so it was passed over. If it is right, give it to " + option + "."));
        if (chosen == null || !chosen.splits()) {
            usable.stream()
                    .filter(KeyCandidate::splits)
                    .findFirst()
                    .ifPresent(other -> columns.remark("All rows are one track, although " + quoted(other)
                            + " has several values. If it tells " + "individuals apart, give " + option + " "
                            + Words.argument(columns.name(other.column())) + "."));
        }
        return chosen == null ? Columns.ABSENT : chosen.column();
    }

    /** Reads on only until the best name has proved itself. */
    private void survey(List<KeyCandidate> all) {
        KeyCandidate first = all.get(0);
        boolean mayStop = !first.isDoubtful() && rivals(first, all).size() == 1;
        long[] rows = {0};
        sheet.readUntil(line -> {
            if (line.defect() == null) {
                all.forEach(candidate -> candidate.add(line));
            }
            return ++rows[0] % ROWS_BETWEEN_LOOKS == 0 && mayStop && first.splits() && !first.hasGaps();
        });
    }

    private @Nullable KeyCandidate choose(List<KeyCandidate> usable) {
        if (usable.isEmpty() || usable.get(0).is(KeyName.Kind.UNKNOWN)) {
            return usable.stream()
                    .filter(one -> one.splits() && (one.comesInBlocks() || !time.exist() || separates(one)))
                    .findFirst()
                    .orElse(null);
        }
        KeyCandidate best = bestOf(rivals(usable.get(0), usable));
        return usable.stream()
                .filter(other -> other.rank() > best.rank() && other.splits() && overrules(other, best))
                .findFirst()
                .orElse(best);
    }

    /** Of columns with equally good names, one that splits the rows. */
    private KeyCandidate bestOf(List<KeyCandidate> rivals) {
        boolean anySplits = rivals.stream().anyMatch(KeyCandidate::splits);
        int column = columns.oneOf(
                rivals.stream()
                        .filter(one -> one.splits() == anySplits)
                        .map(KeyCandidate::column)
                        .toList(),
                "Choose with " + option);
        return rivals.stream().filter(one -> one.column() == column).findAny().orElseThrow();
    }

    /** One bus that makes many trips stays one track, unless the trips cannot all be its own. */
    private boolean overrules(KeyCandidate other, KeyCandidate best) {
        if (best.hasGaps() && other.isFullerThan(best) && !other.isDoubtful()) {
            return true;
        }
        if (best.splits()) {
            return false;
        }
        if (other.hasUsualName() && !best.hasUsualName()) {
            return true;
        }
        // The id of something unknown may be that of a stop or a zone, which one track visits in blocks of rows too.
        boolean likely = !other.is(KeyName.Kind.UNKNOWN) && (!other.isDoubtful() || other.comesInBlocks());
        return (likely && !best.namesAnIndividual()) || separates(other);
    }

    /** Whether the rows as one track would jump, or be in two places at once, between the values of a column. */
    private boolean separates(KeyCandidate candidate) {
        if (!time.exist()) {
            return false;
        }
        MergedTracks merged = new MergedTracks(position.space(), IntStream.of(candidate.column()));
        Values values = sheet.values(columns, time);
        TrackId one = new TrackId("", "");
        sheet.readUntil(line -> {
            long millis = time.readIfPossible(line, values.times());
            if (millis != Entry.NO_TIME) {
                position.readIfPossible(line, values.positions())
                        .ifPresent(point -> merged.add(one, millis, point, line));
            }
            return false;
        });
        return merged.column().isPresent();
    }

    private static List<KeyCandidate> rivals(KeyCandidate candidate, List<KeyCandidate> all) {
        return all.stream().filter(other -> other.rank() == candidate.rank()).toList();
    }

    private static String faultOf(KeyCandidate passed) {
        if (passed.isEmpty() || passed.hasGaps()) {
            return "lacks values";
        }
        return passed.splits() ? "does not look like a key" : "has only one value";
    }

    private String quoted(KeyCandidate candidate) {
        return Words.quote(columns.name(candidate.column()));
    }
}
