package io.hullstream.cli.output;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.hullstream.geometry.ConvexPolygon;
import org.jspecify.annotations.Nullable;

/**
 * One result.
 *
 * @param place its hull or its point, if it has one
 */
public record Outcome(ObjectNode fields, @Nullable ConvexPolygon place) {}
