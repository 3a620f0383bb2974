'use strict';
// The Leaflet map and what surrounds the data on it: the grid, the scale, the north mark, tiles and the hover card.

const TILES = 'https://tile.openstreetmap.org/{z}/{x}/{y}.png';
const HOVER_GAP = 14;
const LABEL_SIZE = L.point(64, 18);

const map = L.map('map', {
  renderer: L.canvas({tolerance: 3}), zoomSnap: 0.1, minZoom: -2, maxZoom: 24, zoomControl: false, zoomAnimation: false,
});
let surface;

const gridLayer = L.layerGroup().addTo(map);
const gridRenderer = L.svg({pane: Object.assign(map.createPane('grid'), {style: 'z-index: 300'})});
const tileLayer = L.tileLayer(TILES, {
  maxNativeZoom: 19, maxZoom: 24, opacity: 0.6,
  attribution: '© <a href="https://www.openstreetmap.org/copyright">OpenStreetMap</a> contributors',
});

/** Shows some points, measured on the screen, since a box of degrees means nothing round a pole. */
function frame(points) {
  const box = L.bounds(points.length ? points.map(point => map.project(surface.place(point), 0)) : [[0, 0], [256, 256]]);
  const fit = Math.min(map.getSize().x / box.getSize().x, map.getSize().y / box.getSize().y);
  const zoom = Math.max(map.getMinZoom(), Math.min(data.earth ? 19 : 16, Math.floor(10 * Math.log2(0.88 * fit)) / 10));
  // A reset leaves Leaflet's canvas between pixels, which blurs it. The end of a move puts it on a whole pixel again.
  map.setView(map.unproject(box.getCenter(), 0), zoom, {reset: true}).fire('moveend');
}

/** Chooses the projection for some points and shows them. Layers that were placed for the old one must be gone. */
function project(points) {
  tileLayer.remove();
  gridLayer.clearLayers();
  surface = data.earth ? earth(points) : plane(points);
  map.options.crs = surface.crs;
  map.invalidateSize({pan: false});
  frame(points);
  byId('tiles').disabled = !surface.tiles;
  switchTiles();
}

function switchTiles() {
  byId('tiles-failed').textContent = '';
  if (byId('tiles').checked && surface.tiles) {
    tileLayer.addTo(map);
  } else {
    tileLayer.remove();
  }
}

/** Labels each line where it first comes into view, unless another label is there. */
function drawGrid() {
  const size = map.getSize();
  const border = range(21, i => i / 20).flatMap(part => [[part, 0], [part, 1], [0, part], [1, part]])
    .map(([x, y]) => map.containerPointToLatLng([x * size.x, y * size.y]));
  const poleInView = surface.pole && L.bounds([0, 0], size).contains(map.latLngToContainerPoint(surface.pole));
  const room = L.bounds([-2, -2], size.subtract(LABEL_SIZE));
  const taken = [];
  const isFree = at => room.contains(at) && taken.every(other => Math.abs(other.x - at.x) > LABEL_SIZE.x || Math.abs(other.y - at.y) > LABEL_SIZE.y);
  const poleLine = poleInView ? [{line: [surface.pole], label: (surface.pole.lat > 0 ? 'North' : 'South') + ' Pole'}] : [];
  gridLayer.clearLayers();
  for (const {line, label} of [...poleLine, ...surface.grid(border, poleInView)]) {
    L.polyline(line, {renderer: gridRenderer, color: '#d3dee8', weight: 1, smoothFactor: 0.7, interactive: false}).addTo(gridLayer);
    const start = line.find(at => isFree(map.latLngToContainerPoint(at)));
    if (start) {
      taken.push(map.latLngToContainerPoint(start));
      const icon = L.divIcon({html: element('span', label), className: 'grid-label', iconAnchor: [-5, -3]});
      L.marker(start, {icon, pane: 'grid', interactive: false, keyboard: false}).addTo(gridLayer);
    }
  }
  pointNorth(poleInView);
}

/** The mark holds for the middle of the view. With a pole in view, the pole's label stands in for it. */
function pointNorth(poleInView) {
  byId('north').hidden = !data.earth || Boolean(poleInView);
  const toPole = surface.pole && map.latLngToContainerPoint(surface.pole).subtract(map.getSize().divideBy(2));
  const angle = toPole ? Math.atan2(toPole.x, -toPole.y) + (surface.pole.lat > 0 ? 0 : Math.PI) : 0;
  byId('north').style.transform = `rotate(${angle}rad)`;
}

/** Shows a card beside the pointer, on whichever side keeps it within the map. */
function showHover(contents, {x, y}) {
  const hover = byId('hover');
  hover.replaceChildren(...contents);
  hover.hidden = false;
  const fit = (at, length, room) => Math.max(0, at + HOVER_GAP + length <= room ? at + HOVER_GAP : at - HOVER_GAP - length) + 'px';
  hover.style.left = fit(x, hover.offsetWidth, map.getSize().x);
  hover.style.top = fit(y, hover.offsetHeight, map.getSize().y);
}

function hideHover() {
  byId('hover').hidden = true;
}

function addMapControls() {
  const Scale = L.Control.Scale.extend({
    _updateMetric(longest) {
      const power = 10 ** Math.floor(Math.log10(longest));
      const length = power * [5, 2, 1].find(factor => factor * power <= longest);
      this._updateScale(this._mScale, lengthText(length), length / longest);
    },
  });
  new Scale({imperial: false, maxWidth: 140}).addTo(map);
  map.attributionControl.setPrefix(false);
  // The map itself takes plus and minus, so these buttons need no stop of the Tab key.
  L.control.zoom({position: 'bottomright'}).addTo(map).getContainer().querySelectorAll('a').forEach(button => button.tabIndex = -1);
  map.on('moveend', drawGrid).on('movestart', hideHover);
  tileLayer.on('loading', () => byId('tiles-failed').textContent = '');
  tileLayer.on('tileerror', () => byId('tiles-failed').textContent =
    `The background map could not be loaded from ${TILES.split('/')[2]}. Everything else works without it.`);
  byId('tiles-label').hidden = !data.earth;
  byId('tiles').onchange = switchTiles;
}
