'use strict';
// How coordinates get onto the screen. A surface has a Leaflet `crs`; `place`, `path` and `polygon`, which turn a
// point, a line along great circles and a drawn fence's rings into Leaflet's coordinates; and `grid`, which gives the
// labelled lines for a view.

/** Web Mercator ends at 85 degrees. */
const MERCATOR_REACH = 84;

/** A polar view stretches what is far beyond the equator too much. */
const POLAR_REACH = 45;

/** The multiples of a round step between two values, about five of them. */
function ticks(low, high) {
  const rough = (high - low) / 7;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * [1, 2, 5, 10].find(factor => factor * power >= rough);
  const first = Math.ceil(low / step);
  return range(Math.min(12, Math.floor(high / step) - first + 1) || 0, i => (first + i) * step);
}

/** Meridians are a fraction of the circle apart, where a view has most of them. */
const meridians = (west, east) => east - west < 140 ? ticks(west, east)
  : range(Math.min(24, Math.floor(east / 30) - Math.ceil(west / 30) + 1), i => 30 * (Math.ceil(west / 30) + i));

const meridianLabel = lon => degrees(near(tidy(lon), 0), 'E', 'W');

/** The longitude opposite the widest gap between some points, which is where a map of them is best centred. */
function middleLongitude(points) {
  const taken = [...new Set(points.map(([lon]) => Math.floor(near(lon, 0))))].sort((a, b) => a - b);
  const gaps = taken.map((lon, i) => ({from: lon, width: (taken[i + 1] ?? taken[0] + 360) - lon}));
  const widest = gaps.reduce((a, b) => b.width > a.width ? b : a, {width: 0});
  return widest.width > 10 ? near(widest.from + widest.width / 2 + 180.5, 0) : 0;
}

/** The azimuthal equidistant projection, with north up along the middle meridian. The sign is 1 for the North Pole. */
function polar(sign, middle) {
  const projection = {
    project({lat, lng}) {
      const radius = (90 - sign * lat) / 180;
      return L.point(radius * Math.sin((lng - middle) * RADIANS), sign * radius * Math.cos((lng - middle) * RADIANS));
    },
    unproject: ({x, y}) => L.latLng(sign * Math.max(-90, 90 - 180 * Math.hypot(x, y)), middle + Math.atan2(x, sign * y) / RADIANS),
  };
  const place = ([lon, lat]) => L.latLng(lat, lon);
  return {
    crs: L.extend({}, L.CRS.Earth, {projection, transformation: L.transformation(0.5, 0.5, 0.5, 0.5), infinite: true, wrapLng: undefined}),
    pole: L.latLng(90 * sign, middle),
    place,
    path: (vertices, closed) => densify(vertices, closed, arc).map(place),
    polygon: rings => rings.map(ring => densify(ring, true, straight).map(place)),
    grid(border, poleInView) {
      const [low, high] = extent([...border.map(at => at.lat), ...poleInView ? [90 * sign] : []]);
      const [west, east] = poleInView ? [-180, 179] : extent(border.map(at => near(at.lng, border[0].lng)));
      const [inner, outer] = sign > 0 ? [high, low] : [low, high];
      return [
        ...ticks(low, high).filter(lat => Math.abs(lat) < 90).map(lat => ({
          line: range(181, i => [lat, poleInView ? middle + 15 + 2 * i : west + (east - west) * i / 180]),
          label: degrees(lat, 'N', 'S'),
        })),
        ...meridians(west, east).map(lon => ({line: range(61, i => [outer + (inner - outer) * i / 60, lon]), label: meridianLabel(lon)})),
      ];
    },
  };
}

/** A projection with straight meridians and parallels, and its seam opposite the middle longitude. */
function cylindrical(crs, middle) {
  return {
    crs,
    tiles: crs === L.CRS.EPSG3857,
    place: ([lon, lat]) => L.latLng(lat, near(lon, middle)),
    path(vertices, closed) {
      let longitude = middle;
      const path = densify(vertices, closed, arc).map(([lon, lat]) => L.latLng(lat, longitude = near(lon, longitude)));
      // A ring that goes once round the Earth holds a pole, and is closed along the map's edge.
      const winding = closed ? Math.round((longitude - path[0].lng) / 360) : 0;
      return winding === 0 ? path : [...path, L.latLng(90 * winding, longitude), L.latLng(90 * winding, path[0].lng)];
    },
    polygon(rings) {
      const [west, east] = extent(rings[0].map(([lon]) => lon));
      const shift = near((west + east) / 2, middle) - (west + east) / 2;
      return rings.map(ring => densify(ring, true, straight).map(([lon, lat]) => L.latLng(lat, lon + shift)));
    },
    grid(border) {
      const [south, north] = extent(border.map(at => Math.max(-90, Math.min(90, at.lat))));
      const [west, east] = extent(border.map(at => at.lng));
      return [
        ...meridians(west, east).map(lon => ({line: [[north, lon], [south, lon]], label: meridianLabel(lon)})),
        ...ticks(south, north).map(lat => ({line: [[lat, west], [lat, east]], label: degrees(lat, 'N', 'S')})),
      ];
    },
  };
}

/** Web Mercator if it can show all the points, or else a polar view, or else plain degrees. */
function earth(points) {
  const [south, north] = extent(points.map(([, lat]) => lat));
  const middle = middleLongitude(points);
  if (north <= MERCATOR_REACH && south >= -MERCATOR_REACH) {
    return cylindrical(L.CRS.EPSG3857, middle);
  }
  return south > -POLAR_REACH ? polar(1, middle) : north < POLAR_REACH ? polar(-1, middle) : cylindrical(L.CRS.EPSG4326, middle);
}

/** The plane, scaled so that some points span 100 of Leaflet's units. */
function plane(points) {
  const axes = [0, 1].map(axis => points.length ? extent(points.map(point => point[axis])) : [0, 0]);
  const [x0, y0] = axes.map(([low, high]) => low / 2 + high / 2);
  const unit = Math.max(...axes.map(([low, high]) => high / 100 - low / 100)) || 1;
  const place = ([x, y]) => L.latLng((y - y0) / unit, (x - x0) / unit);
  return {
    crs: L.extend({}, L.CRS.Simple, {distance: (a, b) => unit * L.CRS.Simple.distance(a, b)}),
    place,
    path: vertices => vertices.map(place),
    polygon: rings => rings.map(ring => ring.map(place)),
    grid(border) {
      const [south, north] = extent(border.map(at => at.lat));
      const [west, east] = extent(border.map(at => at.lng));
      return [
        ...ticks(x0 + unit * west, x0 + unit * east).map(x => ({line: [north, south].map(y => [y, (x - x0) / unit]), label: String(tidy(x))})),
        ...ticks(y0 + unit * south, y0 + unit * north).map(y => ({line: [west, east].map(x => [(y - y0) / unit, x]), label: String(tidy(y))})),
      ];
    },
  };
}
