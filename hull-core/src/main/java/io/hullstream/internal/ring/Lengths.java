package io.hullstream.internal.ring;

/** The lengths of a ring, by its surface's distance. */
public final class Lengths {
    private Lengths() {}

    /** The length once round, which for two vertices is there and back. */
    public static double perimeter(ArrayRing ring) {
        Surface surface = ring.chart().surface();
        double sum = 0;
        for (int i = 0; i < ring.size(); i++) {
            sum += surface.distance(ring.at(i), ring.at(i + 1));
        }
        return sum;
    }

    /** The distance between two rings that do not meet. It has the same bits whichever ring comes first. */
    public static double gap(ArrayRing one, ArrayRing other) {
        if (Vertex.compareCoordinates(one.at(0), other.at(0)) > 0) {
            return gap(other, one);
        }
        if (other.size() == 1) {
            return Sight.distance(one, other.at(0));
        }
        return one.size() == 1
                ? Sight.distance(other, one.at(0))
                : one.chart().surface().distanceBetween(one, other);
    }

    /**
     * The greatest distance between two vertices, from O(h log h) distances. The diagonals of a convex quadrilateral
     * are together longer than two opposite sides, so as a vertex moves on, the furthest of those after it never moves
     * back. Unlike rotating calipers this needs no parallel lines, which a sphere lacks.
     */
    public static double diameter(ArrayRing ring) {
        return furthestPair(ring, 0, ring.size() - 1, 0, ring.size() - 1);
    }

    private static double furthestPair(ArrayRing ring, int first, int last, int firstPartner, int lastPartner) {
        if (first > last) {
            return 0;
        }
        Surface surface = ring.chart().surface();
        int middle = (first + last) >>> 1;
        int partner = lastPartner;
        double greatest = 0;
        for (int i = Math.max(middle, firstPartner); i <= lastPartner; i++) {
            double distance = surface.distance(ring.at(middle), ring.at(i));
            if (distance >= greatest) {
                greatest = distance;
                partner = i;
            }
        }
        double before = furthestPair(ring, first, middle - 1, firstPartner, partner);
        double after = furthestPair(ring, middle + 1, last, partner, lastPartner);
        return Math.max(greatest, Math.max(before, after));
    }
}
