package io.hullstream.cli.fence;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.hullstream.cli.job.Fence;
import io.hullstream.cli.output.Json;
import io.hullstream.fence.Shape;
import io.hullstream.tracks.message.Refusal;
import io.hullstream.tracks.message.Words;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Makes one fence of the features that have one id. At each time the fence is the union of the features that are valid
 * then. Features for [9:00, 11:00) and [10:00, 12:00) give three versions: the first alone, both, and the second alone.
 */
final class FenceVersions {
    private FenceVersions() {}

    /** The versions in order of time. Where features differ in a property, the first of them in the file counts. */
    static List<Fence> of(List<Fence> features) {
        if (features.size() == 1) {
            return features;
        }
        NavigableMap<Long, List<Integer>> changes = new TreeMap<>();
        for (int i = 0; i < features.size(); i++) {
            changes.computeIfAbsent(features.get(i).from(), time -> new ArrayList<>())
                    .add(i);
            changes.computeIfAbsent(features.get(i).until(), time -> new ArrayList<>())
                    .add(i);
        }
        List<Fence> versions = new ArrayList<>();
        SortedSet<Integer> valid = new TreeSet<>();
        changes.forEach((time, changed) -> {
            for (int feature : changed) {
                if (!valid.remove(feature)) {
                    valid.add(feature);
                }
            }
            if (!valid.isEmpty()) {
                long until = requireNonNull(changes.higherKey(time));
                versions.add(union(valid.stream().map(features::get).toList(), time, until));
            }
        });
        return versions;
    }

    private static Fence union(List<Fence> parts, long from, long until) {
        String id = parts.get(0).id();
        Shape shape = Refusal.unless(
                "the features with the id " + Words.quote(id),
                () -> Shape.union(
                        parts.stream().map(part -> requireNonNull(part.shape())).toList()));
        ObjectNode properties = Json.object();
        try {
            for (Fence part : parts) {
                FeatureParser.JSON
                        .readTree(part.properties())
                        .properties()
                        .forEach(property -> properties.putIfAbsent(property.getKey(), property.getValue()));
            }
        } catch (JsonProcessingException failure) {
            throw new UncheckedIOException(failure);
        }
        return new Fence(id, from, until, shape.toBytes(), properties.toString());
    }
}
