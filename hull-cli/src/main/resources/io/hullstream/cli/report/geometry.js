'use strict';
// Geometry for drawing, on a sphere or on the plane. It is good to a pixel, and decides no result.

const RADIANS = Math.PI / 180;
const EARTH_RADIUS = 6371008.8;

const range = (count, value) => Array.from({length: count}, (_, i) => value(i));
const near = (longitude, other) => longitude - 360 * Math.round((longitude - other) / 360);
const direction = ([lon, lat]) =>
  [Math.cos(lat * RADIANS) * Math.cos(lon * RADIANS), Math.cos(lat * RADIANS) * Math.sin(lon * RADIANS), Math.sin(lat * RADIANS)];
const position = ([x, y, z]) => [Math.atan2(y, x) / RADIANS, Math.atan2(z, Math.hypot(x, y)) / RADIANS];
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const plus = (a, b, times = 1) => [a[0] + times * b[0], a[1] + times * b[1], a[2] + times * b[2]];

/** The directions east and north at a position. */
const compass = ([lon, lat]) => [direction([lon + 90, 0]), direction([lon, lat + 90])];

/** The least and the greatest of some numbers. */
function extent(values) {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) {
    low = Math.min(low, value);
    high = Math.max(high, value);
  }
  return [low, high];
}

/** The positions after one up to another, close enough to follow their great circle. */
function arc(from, to, halvings = 9) {
  if (halvings === 0 || Math.hypot(near(to[0], from[0]) - from[0], to[1] - from[1]) < 1) {
    return [to];
  }
  const middle = position(plus(direction(from), direction(to)));
  return [...arc(from, middle, halvings - 1), ...arc(middle, to, halvings - 1)];
}

/** The same for an edge that is straight in longitude and latitude, as a drawn fence's is. */
function straight(from, to) {
  const steps = Math.max(1, Math.ceil(Math.hypot(to[0] - from[0], to[1] - from[1])));
  return range(steps, i => [0, 1].map(axis => from[axis] + (to[axis] - from[axis]) * (i + 1) / steps));
}

/** A line or a ring with positions added along its edges. */
function densify(vertices, closed, edge) {
  const ends = closed && vertices.length ? [...vertices, vertices[0]] : vertices;
  return ends.flatMap((to, i) => i === 0 ? [to] : edge(ends[i - 1], to));
}

/**
 * Positions in a gnomonic projection, where great circles are straight. Its centre moves towards the farthest position
 * until it sees them all. There is no result if they do not fit in a hemisphere, or only just.
 */
function gnomonic(points) {
  const directions = points.map(direction);
  let centre = directions[0];
  for (let step = 1; step < 200; step++) {
    const farthest = directions.reduce((a, b) => dot(a, centre) <= dot(b, centre) ? a : b);
    if (dot(farthest, centre) > 1e-3) {
      const [east, north] = compass(position(centre));
      return directions.map(to => [dot(to, east) / dot(to, centre), dot(to, north) / dot(to, centre)]);
    }
    centre = plus(centre, farthest);
  }
  return undefined;
}

/** Points moved and scaled to about the unit square, where products neither overflow nor vanish. */
function normalised(points) {
  const [x0, y0] = points[0];
  const offsets = points.map(([x, y]) => [x / 2 - x0 / 2, y / 2 - y0 / 2]);
  const size = extent(offsets.map(([x, y]) => Math.max(Math.abs(x), Math.abs(y))))[1] || 1;
  return offsets.map(([x, y]) => [x / size, y / size]);
}

/** The convex hull, counter-clockwise, by Andrew's monotone chain. There is none if `gnomonic` has no result. */
function convexHull(points) {
  const flat = points.length === 0 ? [] : data.earth ? gnomonic(points) : normalised(points);
  if (!flat) {
    return undefined;
  }
  const sorted = flat.map(([x, y], i) => ({x, y, point: points[i]})).sort((a, b) => a.x - b.x || a.y - b.y)
    .filter((at, i, all) => i === 0 || at.x !== all[i - 1].x || at.y !== all[i - 1].y);
  const turnsLeft = (a, b, c) => (b.x - a.x) * (c.y - a.y) > (b.y - a.y) * (c.x - a.x);
  const chain = ordered => {
    const kept = [];
    for (const next of ordered) {
      while (kept.length > 1 && !turnsLeft(kept.at(-2), kept.at(-1), next)) {
        kept.pop();
      }
      kept.push(next);
    }
    return kept.slice(0, -1);
  };
  return (sorted.length < 2 ? sorted : [...chain(sorted), ...chain([...sorted].reverse())]).map(at => at.point);
}

/** The angle in which one point sees another, counter-clockwise from east. */
function heading(from, to) {
  const [east, north] = data.earth ? compass(from).map(axis => dot(axis, direction(to))) : [to[0] - from[0], to[1] - from[1]];
  return Math.atan2(north, east);
}

function travel(from, angle, length) {
  if (!data.earth) {
    return [from[0] + length * Math.cos(angle), from[1] + length * Math.sin(angle)];
  }
  const [east, north] = compass(from);
  const sideways = Math.sin(length / EARTH_RADIUS);
  const start = direction(from).map(part => part * Math.cos(length / EARTH_RADIUS));
  return position(plus(plus(start, east, sideways * Math.cos(angle)), north, sideways * Math.sin(angle)));
}

/** The outline at some distance outside a counter-clockwise convex ring: an arc round each vertex. */
function buffer(ring, length) {
  const whole = 2 * Math.PI;
  return ring.flatMap((vertex, i) => {
    const first = heading(vertex, ring.at(i - 1)) + Math.PI / 2;
    const last = heading(vertex, ring[(i + 1) % ring.length]) - Math.PI / 2;
    // A convex corner turns by half a circle at most, so more than that is a rounding error below zero.
    const turn = (last - first + 2 * whole) % whole;
    const sweep = ring.length === 1 ? whole : turn > 0.75 * whole ? 0 : turn;
    const steps = Math.max(1, Math.ceil(sweep / (10 * RADIANS)));
    return range(steps + 1, step => travel(vertex, first + sweep * step / steps, length));
  });
}
