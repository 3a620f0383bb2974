'use strict';
// Draws the report. Keys and fields are users' text, so they only ever go into the page as textContent.

const KEY_COLOURS = ['#1769aa', '#00838f', '#6a4fb3', '#8d6e3f', '#3f6f8f', '#9c4f8b', '#4b7b5a', '#4455c4'];
const MARK_COLOURS = {
  inside: '#2e9e6b', boundary: '#d9a400', outside: '#e8702a',
  enter: '#1b7f4f', clear: '#1b7f4f', exit: '#d1202f', alarm: '#d1202f', cross: '#8a3ffc', dwell: '#0b72d9',
};
const GREY = '#6f7b87';
const CROWD = 50;
const PLAY_STEP = 5;
const PLAY_PERIOD_MILLIS = 60;

const byId = id => document.getElementById(id);
const data = JSON.parse(byId('data').textContent);

function element(tag, text, className) {
  return Object.assign(document.createElement(tag), {textContent: text ?? '', className: className ?? ''});
}

function swatch(colour, shape) {
  const made = element('span', '', 'swatch ' + shape);
  made.style.setProperty('--colour', colour);
  return made;
}

const pointsOf = key => [...key.tracks.flatMap(track => track.fixes), ...key.frames.flatMap(frame => frame.ring)];
const allPoints = [...data.keys.flatMap(pointsOf), ...data.marks.map(mark => mark.at), ...data.fences.flatMap(fence => fence.polygons.flat(2))];
const surface = data.earth ? earth(allPoints) : plane(allPoints);
const map = L.map('map', {crs: surface.crs, preferCanvas: true, zoomSnap: 0.1, minZoom: -2, maxZoom: 24, zoomControl: false});

/** Shows some points, measured on the screen, since a box of degrees means nothing round a pole. */
function frame(points) {
  const box = L.bounds(points.length ? points.map(point => map.project(surface.place(point), 0)) : [[0, 0], [256, 256]]);
  const fit = Math.min(map.getSize().x / box.getSize().x, map.getSize().y / box.getSize().y);
  map.setView(map.unproject(box.getCenter(), 0), Math.min(data.earth ? 19 : 16, Math.log2(0.88 * fit)), {animate: false});
}

function addGrid() {
  const pane = map.createPane('grid');
  pane.style.zIndex = 300;
  const renderer = L.svg({pane: 'grid'});
  const grid = L.layerGroup().addTo(map);
  const draw = () => {
    grid.clearLayers();
    for (const {line, label} of surface.grid(map.getBounds())) {
      const icon = L.divIcon({html: element('span', label), className: 'grid-label', iconAnchor: [-5, -3]});
      L.polyline(line, {renderer, color: '#d3dee8', weight: 1, interactive: false}).addTo(grid);
      L.marker(line[0], {icon, pane: 'grid', interactive: false, keyboard: false}).addTo(grid);
    }
  };
  map.on('moveend', draw);
  draw();
}

function addControls() {
  const Scale = L.Control.Scale.extend({
    _updateMetric(longest) {
      const power = 10 ** Math.floor(Math.log10(longest));
      const length = power * [5, 2, 1].find(factor => factor * power <= longest);
      this._updateScale(this._mScale, surface.length(length), length / longest);
    },
  });
  new Scale({imperial: false, maxWidth: 140}).addTo(map);
  L.control.zoom({position: 'bottomright'}).addTo(map);
  const tiles = L.tileLayer('https://tile.openstreetmap.org/{z}/{x}/{y}.png', {
    maxNativeZoom: 19, maxZoom: 24, opacity: 0.6,
    attribution: '© <a href="https://www.openstreetmap.org/copyright">OpenStreetMap</a> contributors',
  });
  byId('tiles-label').hidden = !surface.tiles;
  byId('tiles').onchange = event => event.target.checked ? tiles.addTo(map) : tiles.remove();
}

const details = lines => () => element('div', lines.join('\n'), 'details');

// Everything on the map is a drawing: of one kind and one key, with at(time), which gives its layer then if it has one.

function hullDrawing(key) {
  const crowded = data.keys.length > CROWD;
  const style = {color: key.colour, weight: crowded ? 1 : 2, fillOpacity: crowded ? 0.04 : 0.1};
  const layers = new Map();
  const layerOf = ({ring}) => (ring.length === 1
    ? L.circleMarker(surface.place(ring[0]), {...style, radius: 4})
    : L.polygon(surface.path(ring, true), style)).bindTooltip(details([key.name]), {sticky: true});
  return {
    kind: 'hull', key: key.name,
    at(time) {
      const current = key.frames.findLast(step => step.time <= time);
      if (current?.ring.length && !layers.has(current)) {
        layers.set(current, layerOf(current));
      }
      return layers.get(current);
    },
  };
}

function trackDrawing(key, track) {
  const line = L.polyline([], {color: key.colour, weight: 1, opacity: 0.4, dashArray: track.subject ? '4 3' : null, interactive: false});
  let drawn = 0;
  return {
    kind: track.subject ? 'subject' : 'track', key: key.name,
    at(time) {
      const count = track.fixes.findLastIndex(fix => fix[2] <= time) + 1;
      if (count !== drawn && count > 0) {
        line.setLatLngs(surface.path(track.fixes.slice(0, drawn = count), false));
      }
      return count > 0 ? line : undefined;
    },
  };
}

function markDrawing({at, fields}) {
  const kind = fields.event ?? fields.location ?? (fields.status === 'ok' ? fields.type : fields.status) ?? 'position';
  const colour = MARK_COLOURS[kind] ?? GREY;
  const style = fields.event
    ? {radius: 6, color: colour, weight: 3, fillColor: '#fff', fillOpacity: 1}
    : {radius: 2.4, stroke: false, fillColor: colour, fillOpacity: 0.9};
  const marker = L.circleMarker(surface.place(at), style)
    .bindTooltip(details(Object.entries(fields).map(([name, value]) => name + ': ' + value)));
  const time = Date.parse(fields.time);
  return {kind, key: fields.key ?? fields.subject, colour, shape: fields.event ? 'event' : 'dot', time, at: now => time <= now ? marker : undefined};
}

data.keys.forEach((key, i) => key.colour = KEY_COLOURS[i % KEY_COLOURS.length]);
const drawings = [
  ...data.keys.map(key => ({...hullDrawing(key), colour: KEY_COLOURS[0], shape: 'hull'})),
  ...data.keys.flatMap(key => key.tracks.map(track => ({...trackDrawing(key, track), colour: KEY_COLOURS[0], shape: 'track'}))),
  ...data.fences.flatMap(fence => fence.polygons.map(rings => {
    const layer = L.polygon(rings.map(ring => ring.map(surface.place)), {color: GREY, weight: 2});
    return {kind: 'fence', key: fence.name, colour: GREY, shape: 'hull', at: time => time < fence.from || time >= fence.until ? undefined : layer};
  })),
  ...data.marks.map(markDrawing),
];
const times = [
  ...data.keys.flatMap(key => [...key.frames.map(step => step.time), ...key.tracks.flatMap(track => track.fixes.map(fix => fix[2]))]),
  ...drawings.flatMap(drawing => drawing.time ?? []),
].sort((a, b) => a - b);
const legend = new Map();

function addLegend() {
  for (const {kind, colour, shape} of drawings) {
    if (!legend.has(kind)) {
      const box = Object.assign(element('input'), {type: 'checkbox', checked: true, onchange: redraw});
      const count = element('span', '', 'count');
      const row = element('label');
      row.dataset.kind = kind;
      row.append(box, swatch(colour, shape), kind[0].toUpperCase() + kind.slice(1), count);
      byId('legend').append(row);
      legend.set(kind, {box, count});
    }
  }
}

function addTable() {
  for (const key of data.keys) {
    const name = Object.assign(element('td'), {title: key.name});
    name.append(swatch(key.colour, 'hull'), key.name);
    const area = key.frames.at(-1).global ? 'global' : surface.area(key.area);
    key.row = Object.assign(element('tr'), {tabIndex: 0, onclick: () => frame(pointsOf(key))});
    key.row.onkeydown = event => event.key === 'Enter' && key.row.click();
    key.row.append(name, ...[key.points.toLocaleString('en'), area, key.events.toLocaleString('en')].map(text => element('td', text)));
    byId('keys').append(key.row);
  }
}

function redraw() {
  const time = times.length ? times[0] + Math.round((times.at(-1) - times[0]) * byId('time').value / byId('time').max) : 0;
  const wanted = byId('search').value.toLowerCase();
  const matches = name => name.toLowerCase().includes(wanted);
  const counts = new Map();
  for (const drawing of drawings) {
    const layer = matches(drawing.key) && legend.get(drawing.kind).box.checked ? drawing.at(time) : undefined;
    if (layer !== drawing.shown) {
      drawing.shown?.remove();
      drawing.shown = layer?.addTo(map);
      if (drawing.kind === 'hull') {
        layer?.bringToBack();
      }
    }
    counts.set(drawing.kind, (counts.get(drawing.kind) ?? 0) + (layer ? 1 : 0));
  }
  legend.forEach(({count}, kind) => count.textContent = counts.get(kind).toLocaleString('en'));
  data.keys.forEach(key => key.row.hidden = !matches(key.name));
  byId('clock').textContent = new Date(time).toISOString().replace('T', ' ').replace(/\.\d+Z/, ' UTC');
}

function addPlayer() {
  const slider = byId('time');
  let playing;
  const stop = () => {
    playing = clearInterval(playing);
    byId('play').textContent = 'Play';
  };
  const start = () => {
    slider.value = slider.value === slider.max ? 0 : slider.value;
    byId('play').textContent = 'Pause';
    playing = setInterval(() => {
      slider.stepUp(PLAY_STEP);
      redraw();
      if (slider.value === slider.max) {
        stop();
      }
    }, PLAY_PERIOD_MILLIS);
  };
  byId('play').onclick = () => playing ? stop() : start();
  slider.oninput = redraw;
}

const counted = Object.entries(data.totals).filter(([, count]) => count > 0)
  .map(([noun, count]) => count.toLocaleString('en') + '\u00a0' + (count === 1 ? noun.replace(/(?<=x)es$|s$/, '') : noun));
document.title = data.title + ' · Hullstream';
byId('title').textContent = data.title;
byId('totals').textContent = (counted.join(' · ') || 'No points') + (data.thinned ? '. The map shows a sample.' : '');
byId('search').oninput = redraw;
frame(allPoints);
addGrid();
addControls();
addLegend();
addTable();
addPlayer();
redraw();
