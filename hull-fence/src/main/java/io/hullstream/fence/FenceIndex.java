package io.hullstream.fence;

import io.hullstream.geometry.Point;
import io.hullstream.geometry.Space;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;

/** Finds the shapes at or near a position. This first version visits every shape. */
public final class FenceIndex<V> {
    /** What {@link #add} returns and {@link #remove} takes. */
    public interface Handle {}

    private final Map<Handle, Map.Entry<Shape, V>> entries = new LinkedHashMap<>();

    public FenceIndex(Space space) {}

    public Handle add(Shape shape, V value) {
        Handle handle = new Handle() {};
        entries.put(handle, Map.entry(shape, value));
        return handle;
    }

    public boolean remove(Handle handle) {
        return entries.remove(handle) != null;
    }

    public int size() {
        return entries.size();
    }

    public void forEachContaining(double x, double y, Consumer<? super V> action) {
        entries.values().stream().filter(e -> e.getKey().contains(x, y)).forEach(e -> action.accept(e.getValue()));
    }

    public void forEachCandidate(Point from, Point to, double length, Consumer<? super V> action) {
        entries.values().forEach(e -> action.accept(e.getValue()));
    }
}
