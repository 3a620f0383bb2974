package io.hullstream.tracks;

import io.hullstream.geometry.Space;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What an input's rows are, with all that the user has settled. The rest is found from the columns' names. */
public sealed interface Role extends Serializable {
    /** What one row is called. */
    String noun();

    /** The columns that the user has named. */
    List<String> chosenNames();

    /**
     * Keys' points. Where no time is needed and there is none, a row's number stands for it.
     *
     * @param ofSubjects whether they are positions that name no fence, so that each key is a subject
     */
    record Points(
            @Nullable String key,
            @Nullable String time,
            @Nullable String x,
            @Nullable String y,
            @Nullable String member,
            @Nullable Space space,
            boolean needsTime,
            boolean ofSubjects)
            implements Role {
        public Points(
                @Nullable String key,
                @Nullable String time,
                @Nullable String x,
                @Nullable String y,
                @Nullable String member,
                @Nullable Space space,
                boolean needsTime) {
            this(key, time, x, y, member, space, needsTime, false);
        }

        /** The usual names of the key's column. */
        List<String> keyNames() {
            return ofSubjects
                    ? Stream.concat(Stream.of(Names.SUBJECT.get(0)), Names.FIX_KEY.stream())
                            .toList()
                    : Names.FIX_KEY;
        }

        @Override
        public String noun() {
            return ofSubjects ? "position" : "point";
        }

        @Override
        public List<String> chosenNames() {
            return Stream.of(key, time, x, y, member).filter(Objects::nonNull).toList();
        }
    }

    /** Whether positions name the key whose hull they are held against. One that names none is read with no key. */
    enum Naming {
        /** They must, unless the points have only one key. */
        REQUIRED,
        /** As {@link #REQUIRED}, but an input with no such column names none. */
        OPTIONAL,
        /** They name none, whatever their columns. */
        NONE
    }

    /** Subjects' positions. */
    record Positions(@Nullable String subject, Against points, Naming naming) implements Role {
        @Override
        public String noun() {
            return "position";
        }

        @Override
        public List<String> chosenNames() {
            return Stream.ofNullable(subject).toList();
        }
    }

    /** Queries. One that is bad still goes on to get its answer. */
    record Queries(Against points) implements Role {
        @Override
        public String noun() {
            return "query";
        }

        @Override
        public List<String> chosenNames() {
            return List.of();
        }
    }

    /**
     * The points that queries or positions are held against.
     *
     * @param onlyKey their key if they all have the same, which then needs no column
     */
    record Against(
            Space space, boolean spaceWasChosen, @Nullable String onlyKey) implements Serializable {}
}
