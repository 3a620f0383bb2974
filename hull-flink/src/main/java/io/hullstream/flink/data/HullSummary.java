package io.hullstream.flink.data;

import io.hullstream.geometry.ConvexPolygon;
import org.apache.flink.api.common.typeinfo.TypeInfo;

/**
 * The hull of some records, with an account of them.
 *
 * @param hull that of the good records, which is empty if there are none
 * @param points how many records were good
 * @param rejected how many had bad coordinates
 */
public record HullSummary(@TypeInfo(HullTypes.Factory.class) ConvexPolygon hull, long points, long rejected) {}
