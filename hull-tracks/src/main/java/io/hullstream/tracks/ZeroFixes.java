package io.hullstream.tracks;

import io.hullstream.geometry.Point;
import io.hullstream.geometry.Space;
import io.hullstream.tracks.table.BadRow;
import java.util.ArrayList;
import java.util.List;

/** Decides whether (0, 0) on the Earth is a place, or what a receiver with no fix has written. */
final class ZeroFixes {
    private static final Point ZERO = new Point(0, 0);
    private static final double NEAR_METRES = 1_000_000;

    /** Nothing is near that is further off than this in either coordinate. */
    private static final double NEAR_DEGREES = 10;

    private final List<Sheet> unsearched = new ArrayList<>();
    private boolean anyNear;

    /** Adds the files of an input. Fixes of earlier inputs go on counting, as a fence's points do for a position. */
    void expect(List<Sheet> input) {
        unsearched.clear();
        unsearched.addAll(input);
    }

    /** Whether a fix is at (0, 0) and is kept. Throws a {@link BadRow} if it is there and no other fix is near. */
    boolean check(Point fix) {
        if (!isZero(fix)) {
            anyNear = anyNear || isNear(fix);
            return false;
        }
        anyNear = anyNear || unsearched.stream().anyMatch(sheet -> sheet.hasFix(ZeroFixes::isNear));
        unsearched.clear();
        if (!anyNear) {
            throw new BadRow("no position", "0, 0 stands for none, since no other fix is within 1,000 km of it");
        }
        return true;
    }

    private static boolean isZero(Point fix) {
        return fix.x() == 0 && fix.y() == 0;
    }

    private static boolean isNear(Point fix) {
        return !isZero(fix)
                && Math.max(Math.abs(fix.x()), Math.abs(fix.y())) < NEAR_DEGREES
                && Space.EARTH.distance(ZERO, fix) <= NEAR_METRES;
    }
}
