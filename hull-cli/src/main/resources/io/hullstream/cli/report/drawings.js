'use strict';
// What is drawn. A drawing has a `kind`, which is its entry in the legend, and the `item` or `mark` that it shows.
// `at(time)` gives its contents then, if it has any, and `layer(contents)` makes the Leaflet layer for those contents.

const CROWD = 50;
const ENCLOSURE_COLOUR = '#1c2733';
const MARGIN_COLOUR = '#d1202f';

/** From the bottom of the map to the top. */
const LEVELS = ['area', 'line', 'outline', 'answer', 'event'];

function outline(ring, style) {
  return ring.length === 1 ? L.circleMarker(surface.place(ring[0]), {...style, radius: 4}) : L.polygon(surface.path(ring, true), style);
}

function hullDrawings(key, crowded) {
  const at = time => hullAt(key, time).length ? hullAt(key, time) : undefined;
  const hull = {item: key, kind: 'hull', label: hullName(), shape: 'area', at, card: () => card(key.name, [['Outline', hullName()]])};
  if (!rules.learning) {
    const style = {color: key.colour, weight: crowded ? 1 : 2, fillOpacity: crowded ? 0.03 : 0.1};
    return [{...hull, level: 'area', colour: ITEM_COLOURS[0], layer: ring => outline(ring, style)}];
  }
  const enclosure = {
    ...hull, kind: 'enclosure', level: 'outline', colour: ENCLOSURE_COLOUR,
    layer: ring => outline(ring, {color: ENCLOSURE_COLOUR, weight: crowded ? 1.5 : 2.5, fillColor: '#ffd84d', fillOpacity: 0.25}),
  };
  const margin = {
    item: key, kind: 'margin', label: 'Margin of ' + lengthText(rules.margin ?? 0), shape: 'dashed', level: 'outline', colour: MARGIN_COLOUR, at,
    layer: ring => outline(buffer(ring, rules.margin), {color: MARGIN_COLOUR, weight: 1.5, dashArray: '6 4', fill: false}),
  };
  return rules.margin > 0 ? [enclosure, margin] : [enclosure];
}

function rangeDrawing(key, {ring, fields}) {
  const label = fields.percent + '% home range';
  return {
    item: key, kind: 'range-' + fields.percent, label, shape: 'area', level: 'outline', colour: ITEM_COLOURS[0],
    at: () => ring.length ? ring : undefined,
    layer: () => outline(ring, {color: key.colour, weight: 2, fillOpacity: 0.18}),
    card: () => card(label, rowsOf(fields)),
  };
}

const exists = (shape, time) => !(time < shape.from) && !(time >= shape.until);

/** A fence that does not exist at the time is a faint outline, of its last version or else its first. */
function fenceDrawings(fence, crowded) {
  const period = ({from, until}) => [['From', from], ['Until', until]].filter(([, time]) => time !== undefined).map(([label, time]) => [label, timeText(time)]);
  return fence.shapes.flatMap(shape => {
    const layer = style => () => L.featureGroup(shape.polygons.map(rings => L.polygon(surface.polygon(rings), {color: FENCE_COLOUR, ...style})));
    const common = {item: fence, level: 'area', colour: FENCE_COLOUR, card: () => card('Fence ' + fence.name, period(shape))};
    const standsIn = time => !fence.shapes.some(other => exists(other, time))
      && shape === (fence.shapes.findLast(other => other.until <= time) ?? fence.shapes[0]);
    const present = {
      ...common, kind: 'fence', shape: 'area',
      at: time => exists(shape, time) ? shape : undefined,
      layer: layer({weight: crowded ? 1 : 2, fillColor: '#f0a63c', fillOpacity: 0.2}),
    };
    const absent = {
      ...common, kind: 'fence-not-in-force', shape: 'dashed',
      at: time => standsIn(time) ? shape : undefined,
      layer: layer({weight: 1, dashArray: '3 4', fill: false}),
    };
    return period(shape).length ? [present, absent] : [present];
  });
}

function trackDrawing(item, track) {
  const isSubject = item.type === 'subject';
  const style = {color: item.colour, weight: 1, opacity: isSubject ? 0.7 : 0.45};
  return {
    item, kind: isSubject ? 'subject' : 'track', shape: 'line', level: 'line', colour: ITEM_COLOURS[0],
    at: time => countUpTo(track, time) || undefined,
    layer(count) {
      // A key's track lets the pointer through to its hull. A subject has no hull, so a dot shows where it is.
      const line = L.polyline(surface.path(track.slice(0, count), false), {...style, interactive: isSubject});
      return isSubject ? L.featureGroup([line, L.circleMarker(surface.place(track[count - 1]), {...style, radius: 2, fillOpacity: 1})]) : line;
    },
    card: () => card('Subject ' + item.name, []),
  };
}

function markDrawing(mark, crowded) {
  const style = mark.type === 'event'
    ? {radius: crowded ? 3.5 : 5, color: mark.colour, weight: crowded ? 2 : 2.5, fillColor: '#fff', fillOpacity: 1}
    : {radius: 2.4, stroke: false, fillColor: mark.colour, fillOpacity: 0.9};
  return {
    mark, kind: mark.kind, level: mark.type, colour: mark.colour, shape: markShape(mark),
    at: time => mark.time <= time && mark.points.length ? mark : undefined,
    layer() {
      const parts = [
        ...mark.lines.map(line => L.polyline(surface.path(line, false), {color: mark.colour, weight: 1.5})),
        ...mark.points.map(point => L.circleMarker(surface.place(point), style)),
      ];
      return parts.length === 1 ? parts[0] : L.featureGroup(parts);
    },
    card: () => markCard(mark),
  };
}

/** The layers that pick out one mark: a ring round each marker, and a heavy outline for each fence that it names. */
function highlights(mark) {
  const style = {color: ENCLOSURE_COLOUR, weight: 2.5, fill: false, interactive: false};
  const polygons = mark.items.flatMap(item => item.shapes).filter(shape => exists(shape, mark.time)).flatMap(shape => shape.polygons);
  return [
    ...polygons.map(rings => L.polygon(surface.polygon(rings), {...style, color: FENCE_COLOUR, weight: 4})),
    ...mark.points.map(point => L.circleMarker(surface.place(point), {...style, radius: 12})),
  ];
}

const markShape = mark => mark.type === 'event' ? 'event' : mark.fields.points ? 'line' : 'dot';

/** The drawings of a selection, from the bottom up. */
function drawingsOf(selection) {
  const crowded = selection.drawn.size > CROWD;
  const manyFences = [...selection.drawn].filter(item => item.type === 'fence').length > CROWD;
  return [
    ...[...selection.drawn].flatMap(item => [
      ...item.frames.length ? hullDrawings(item, crowded) : [],
      ...item.ranges.map(homeRange => rangeDrawing(item, homeRange)),
      ...fenceDrawings(item, manyFences),
      ...item.tracks.map(track => trackDrawing(item, track)),
    ]),
    ...selection.marks.map(mark => markDrawing(mark, selection.marks.length > 10 * CROWD)),
  ].sort((a, b) => LEVELS.indexOf(a.level) - LEVELS.indexOf(b.level));
}

/** Brings the map up to some time, and counts what it then shows of each kind. `onClick` takes a drawing. */
function paint(drawings, time, hiddenKinds, onClick) {
  const counts = new Map();
  let lowestNew = LEVELS.length;
  for (const drawing of drawings) {
    const level = LEVELS.indexOf(drawing.level);
    const contents = hiddenKinds.has(drawing.kind) ? undefined : drawing.at(time);
    if (contents !== drawing.contents) {
      drawing.shown?.remove();
      drawing.contents = contents;
      drawing.shown = contents && listen(drawing.layer(contents), drawing, onClick).addTo(map);
      lowestNew = Math.min(lowestNew, level);
    } else if (level > lowestNew) {
      // Leaflet puts a new layer on top, so all that belongs above it must be raised again.
      drawing.shown?.bringToFront();
    }
    counts.set(drawing.kind, (counts.get(drawing.kind) ?? 0) + (contents ? 1 : 0));
  }
  return counts;
}

function listen(layer, drawing, onClick) {
  return !drawing.card ? layer : layer.on({
    mousemove: event => showHover(drawing.card(), event.containerPoint),
    mouseover: event => showHover(drawing.card(), event.containerPoint),
    mouseout: hideHover,
    click: () => onClick(drawing),
  });
}

const pointsOfMark = mark => [...mark.points, ...mark.lines.flat()];
const edgesOf = ring => data.earth ? densify(ring, true, arc) : ring;

/** The points of a fence's outline, or of a key's hull and margin at some time. */
function outlinePoints(item, time) {
  const ring = item.frames.length ? hullAt(item, time) : [];
  return [
    ...edgesOf(rules.learning && rules.margin ? buffer(ring, rules.margin) : ring),
    ...item.ranges.flatMap(homeRange => homeRange.ring),
    ...item.shapes.flatMap(shape => shape.polygons.flatMap(rings => data.earth ? densify(rings[0], true, straight) : rings[0])),
  ];
}

/** The points that the first view of a selection holds. Fences count only if there is no track to look at. */
function pointsOfSelection({chosen, marks: shown}) {
  const moving = chosen.filter(item => item.fixes && item.drawn);
  return [
    ...(moving.length ? moving : chosen).flatMap(item => [...item.tracks.flat(), ...outlinePoints(item, item.end), ...polesIn(item)]),
    ...shown.flatMap(pointsOfMark),
  ];
}

/** The pole that a key's last hull holds, if any. Its ring then goes once round the Earth, eastwards for the north. */
function polesIn(item) {
  const ring = data.earth && item.frames.length ? edgesOf(hullAt(item, item.end)) : [];
  const turned = ring.reduce((sum, [lon], i) => i ? sum + near(lon - ring[i - 1][0], 0) : 0, 0);
  return Math.abs(turned) > 180 ? [[ring[0][0], 90 * Math.sign(turned)]] : [];
}
