'use strict';
// How coordinates get onto the screen. A surface has a Leaflet CRS; place(point) and path(points, closed), which give
// Leaflet's coordinates; grid(bounds), which gives labelled lines; and a way to write an area.

const RADIANS = Math.PI / 180;

const near = (longitude, other) => longitude - 360 * Math.round((longitude - other) / 360);
const direction = ([lon, lat]) =>
  [Math.cos(lat * RADIANS) * Math.cos(lon * RADIANS), Math.cos(lat * RADIANS) * Math.sin(lon * RADIANS), Math.sin(lat * RADIANS)];
const position = ([x, y, z]) => [Math.atan2(y, x) / RADIANS, Math.atan2(z, Math.hypot(x, y)) / RADIANS];
const sum = (a, b) => a.map((part, i) => part + b[i]);
const figure = value => value.toLocaleString('en', {
  maximumSignificantDigits: 3,
  notation: value >= 1e9 || (value > 0 && value < 1e-3) ? 'scientific' : 'standard',
});

/** The multiples of a round step between two values, about five of them. */
function ticks(low, high) {
  const rough = (high - low) / 7;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * [1, 2, 5, 10].find(factor => factor * power >= rough);
  const first = Math.ceil(low / step);
  const count = Math.min(12, Math.floor(high / step) - first + 1) || 0;
  return Array.from({length: count}, (_, i) => (first + i) * step);
}

const tidy = value => Number(value.toPrecision(9));
const degrees = (value, positive, negative) => tidy(Math.abs(value)) + '°' + (value % 180 === 0 ? '' : value > 0 ? positive : negative);

/** The positions after one up to another, close enough to follow their great circle. */
function arc(from, to, halvings = 9) {
  if (halvings === 0 || Math.hypot(near(to[0], from[0]) - from[0], to[1] - from[1]) < 1) {
    return [to];
  }
  const middle = position(sum(direction(from), direction(to)));
  return [...arc(from, middle, halvings - 1), ...arc(middle, to, halvings - 1)];
}

/** The stereographic projection about a pole, which Web Mercator cannot show. The sign is 1 for the north. */
function polarCrs(sign) {
  const projection = {
    project({lat, lng}) {
      const radius = Math.tan(Math.min(179, 90 - sign * lat) * RADIANS / 2);
      return L.point(radius * Math.sin(lng * RADIANS), sign * radius * Math.cos(lng * RADIANS));
    },
    unproject: ({x, y}) => L.latLng(sign * (90 - 2 * Math.atan(Math.hypot(x, y)) / RADIANS), Math.atan2(x, sign * y) / RADIANS),
  };
  return L.extend({}, L.CRS.Earth, {projection, transformation: L.transformation(0.25, 0.5, 0.25, 0.5), infinite: true, wrapLng: undefined});
}

function polarGrid(sign) {
  const range = (count, value) => Array.from({length: count}, (_, i) => value(i));
  return [
    ...[88, 85, 80, 75, 70, 60].map(lat => ({line: range(181, i => [sign * lat, 2 * i]), label: degrees(sign * lat, 'N', 'S')})),
    ...range(12, i => ({line: [[sign * 86.5, 30 * i], [sign * 88, 30 * i], [sign * 30, 30 * i]], label: degrees(near(30 * i, 0), 'E', 'W')})),
  ];
}

/** The Earth, with the seam of the map opposite the middle of some points. */
function earth(points) {
  const [middle, latitude] = position(points.map(direction).reduce(sum, [1e-9, 0, 0]));
  const polar = Math.abs(latitude) > 75;
  const place = ([lon, lat]) => L.latLng(lat, near(lon, middle));
  return {
    crs: polar ? polarCrs(Math.sign(latitude)) : L.CRS.EPSG3857,
    tiles: !polar,
    place,
    path(vertices, closed) {
      const ends = closed ? [...vertices, vertices[0]] : vertices;
      let longitude = middle;
      const path = ends.flatMap((to, i) => i === 0 ? [to] : arc(ends[i - 1], to))
        .map(([lon, lat]) => L.latLng(lat, longitude = near(lon, longitude)));
      const winding = closed && !polar ? Math.round((longitude - path[0].lng) / 360) : 0;
      return winding === 0 ? path : [...path, L.latLng(90 * winding, longitude), L.latLng(90 * winding, path[0].lng)];
    },
    grid: view => polar ? polarGrid(Math.sign(latitude)) : [
      ...ticks(view.getWest(), view.getEast())
        .map(lon => ({line: [[view.getNorth(), lon], [view.getSouth(), lon]], label: degrees(near(tidy(lon), 0), 'E', 'W')})),
      ...ticks(view.getSouth(), view.getNorth())
        .map(lat => ({line: [[lat, view.getWest()], [lat, view.getEast()]], label: degrees(lat, 'N', 'S')})),
    ],
    length: metres => metres < 1000 ? figure(metres) + ' m' : figure(metres / 1000) + ' km',
    area: square => square < 1e5 ? figure(square) + ' m²' : figure(square / 1e6) + ' km²',
  };
}

/** The plane, scaled so that some points span 100 of Leaflet's units. */
function plane(points) {
  const axes = [0, 1].map(axis => points.reduce(
    ([low, high], point) => [Math.min(low, point[axis]), Math.max(high, point[axis])], points.length ? [Infinity, -Infinity] : [0, 0]));
  const [x0, y0] = axes.map(([low, high]) => low / 2 + high / 2);
  const unit = Math.max(...axes.map(([low, high]) => high / 100 - low / 100)) || 1;
  const place = ([x, y]) => L.latLng((y - y0) / unit, (x - x0) / unit);
  return {
    crs: L.extend({}, L.CRS.Simple, {distance: (a, b) => unit * L.CRS.Simple.distance(a, b)}),
    tiles: false,
    place,
    path: vertices => vertices.map(place),
    grid: view => [
      ...ticks(x0 + unit * view.getWest(), x0 + unit * view.getEast())
        .map(x => ({line: [view.getNorth(), view.getSouth()].map(y => [y, (x - x0) / unit]), label: String(tidy(x))})),
      ...ticks(y0 + unit * view.getSouth(), y0 + unit * view.getNorth())
        .map(y => ({line: [view.getWest(), view.getEast()].map(x => [(y - y0) / unit, x]), label: String(tidy(y))})),
    ],
    length: figure,
    area: figure,
  };
}
