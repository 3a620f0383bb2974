package io.hullstream.internal.earth;

import io.hullstream.internal.exact.Vector3;
import io.hullstream.internal.ring.Vertex;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds a hemisphere that covers some fixes, by closing in on the smallest cap that holds them.
 *
 * <p>The smallest cap of a few witnesses is found by trying every pair and triple. The fix furthest from its centre
 * then joins the witnesses, until the centre is at least half as far from the rim as the best could be. Fixes within 60
 * degrees of the first take one pass. If no hemisphere covers the witnesses, none covers all.
 */
final class HemisphereSearch {
    private final List<Vector3> witnesses = new ArrayList<>();
    private Vector3 centre;

    /** The least dot product of a witness with the centre. */
    private double clearance = 1;

    private HemisphereSearch(Vector3 first) {
        witnesses.add(first);
        centre = first;
    }

    /** A hemisphere that covers one or more fixes, or null if there is none. */
    static @Nullable Hemisphere cover(List<Vertex> fixes) {
        List<Vector3> units = fixes.stream().map(Fix::unit).toList();
        HemisphereSearch search = new HemisphereSearch(units.get(0));
        while (search.clearance > Hemisphere.MARGIN) {
            Vector3 furthest = furthest(units, search.centre);
            double height = furthest.dot(search.centre);
            if (height > Hemisphere.MARGIN && height >= search.clearance / 2) {
                return new Hemisphere(search.centre);
            }
            search.add(furthest);
        }
        return null;
    }

    /** The new witness lies outside the old cap, so it is on the rim of the new one, with one or two others. */
    private void add(Vector3 witness) {
        int others = witnesses.size();
        witnesses.add(witness);
        clearance = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < others; i++) {
            consider(midway(witness, witnesses.get(i)));
            for (int j = 0; j < i; j++) {
                Vector3 normal = witnesses
                        .get(i)
                        .minus(witness)
                        .cross(witnesses.get(j).minus(witness))
                        .unit();
                consider(normal.dot(witness) < 0 ? normal.times(-1) : normal);
            }
        }
    }

    private void consider(Vector3 candidate) {
        double height = furthest(witnesses, candidate).dot(candidate);
        if (height > clearance) {
            clearance = height;
            centre = candidate;
        }
    }

    /** Unlike a + b, this stays equally far from both when they are almost opposite. */
    private static Vector3 midway(Vector3 a, Vector3 b) {
        return b.minus(a).cross(a.cross(b)).unit();
    }

    private static Vector3 furthest(List<Vector3> units, Vector3 from) {
        return Collections.min(units, Comparator.comparingDouble(from::dot));
    }
}
