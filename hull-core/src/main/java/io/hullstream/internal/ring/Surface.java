package io.hullstream.internal.ring;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What a space measures and constructs. These results are rounded; exact decisions are a {@link Chart}'s. */
public interface Surface {
    /** The vertex at valid coordinates. */
    Vertex vertex(double x, double y);

    /** A chart that covers all of one or more vertices, or null if there is none. */
    @Nullable
    Chart chartFor(List<Vertex> vertices);

    /** Whether exactly one line passes through both. */
    boolean definesLine(Vertex p, Vertex q);

    /** Where the line pq crosses the edge ab, whose ends lie strictly on opposite sides of it. */
    Vertex crossing(Vertex p, Vertex q, Vertex a, Vertex b);

    /** The vertex that lies furthest in a direction. The ring's centre is asked for only if directions depend on it. */
    Vertex extreme(Ring ring, Supplier<Vertex> centre, double dx, double dy);

    double distance(Vertex a, Vertex b);

    /** The distance from q to the edge ab, whose ends may be the same. */
    double distanceToEdge(Vertex q, Vertex a, Vertex b);

    /** The distance between two rings that do not meet. */
    double distanceBetween(ArrayRing first, ArrayRing second);

    /** A radius up to which every disc is convex. */
    double convexRadius();

    /** The area of a ring of one or more vertices. */
    double area(List<Vertex> ring);

    /** The centre of a ring's area, or of its one or two vertices. */
    Vertex centroid(List<Vertex> ring);

    /**
     * The {@code count} points nearest to the mean of all, and any that tie with the last. At least one is asked for.
     */
    List<Vertex> nearestToMean(List<Vertex> points, int count);
}
