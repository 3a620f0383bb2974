'use strict';
// What the reader has chosen, and the controls that change it.

const PLAY_STEP = 5;
const PLAY_PERIOD_MILLIS = 60;

const state = {matches: [], order: undefined, selected: undefined, selection: undefined, time: 0, pinned: undefined, hiddenKinds: new Set()};
let drawings = [];
let playing;

const slider = byId('time');
const pinLayer = L.featureGroup().addTo(map);
const itemList = new List(byId('items'), {
  rowHeight: 30, cells: itemCells,
  choose: item => selectItem(item === state.selected ? undefined : item),
});
const markList = new List(byId('marks'), {
  rowHeight: 44, cells: markCells, choose: goTo, followsArrows: true,
  isDim: mark => mark.time > state.time,
});

/** Shows one item, or with none all that the search matches. The address keeps both, for Back and for a link. */
function selectItem(item) {
  const text = byId('search').value.trim();
  const wanted = text.toLowerCase();
  state.matches = items.filter(other => other.name.toLowerCase().includes(wanted));
  state.selected = item;
  state.selection = select(state.matches, item);
  byId('notice').textContent = item ? itemNotice(item) : wanted && searchNotice(wanted, state.matches);
  byId('all').ariaDisabled = !item && !wanted;
  const address = new URLSearchParams([...text ? [['search', text]] : [], ...item ? [[item.type, item.name]] : []]);
  history.replaceState(null, '', '#' + address);

  stop();
  pin(undefined);
  hideHover();
  drawings.forEach(drawing => drawing.shown?.remove());
  drawings = drawingsOf(state.selection);
  const points = pointsOfSelection(state.selection);
  if (points.length || !surface) {
    project(points);
  }
  showTable();
  const [first, last] = state.selection.span ?? [0, 0];
  slider.disabled = byId('play').disabled = first === last;
  setTime(last);
}

function readAddress() {
  const address = new URLSearchParams(location.hash.slice(1));
  byId('search').value = address.get('search') ?? '';
  selectItem(ITEM_TYPES.map(type => findItem(type, address.get(type) ?? undefined)).find(Boolean));
}

function showTable() {
  itemList.show([...state.matches].sort(state.order), state.selected);
}

function showMarks() {
  const type = byId('which').value;
  const listed = state.selection.marks.filter(mark => mark.type === type && !state.hiddenKinds.has(mark.kind));
  markList.show(listed, state.pinned);
  const index = listed.indexOf(state.pinned);
  byId('listed').textContent = index < 0 ? counted(listed.length, type) : whole(index + 1) + ' of ' + whole(listed.length);
  byId('previous').ariaDisabled = !neighbour(-1);
  byId('next').ariaDisabled = !neighbour(1);
}

/** The mark after or before the pinned one. With none pinned, the clock says where the reader is in the list. */
function neighbour(step) {
  const listed = markList.values;
  const index = listed.indexOf(state.pinned);
  if (index >= 0) {
    return listed[index + step];
  }
  return step > 0 ? listed.find(mark => mark.time > state.time) ?? listed[0] : listed.findLast(mark => mark.time <= state.time);
}

/** Keeps a mark's details in view, and picks it out on the map. */
function pin(mark) {
  state.pinned = mark;
  byId('details').replaceChildren(...mark ? markCard(mark) : [element('p', 'Choose a row or a marker to see its details.')]);
  byId('which').value = mark?.type ?? byId('which').value;
  pinLayer.clearLayers();
  (mark ? highlights(mark) : []).forEach(layer => layer.addTo(pinLayer));
}

/** Moves the clock to a mark, and the map to the mark and the outlines that it is about. */
function goTo(mark) {
  if (mark) {
    stop();
    pin(mark);
    const points = [...pointsOfMark(mark), ...mark.items.flatMap(item => outlinePoints(item, mark.time))];
    if (points.length > 1) {
      frame(points);
    } else if (points.length) {
      map.panTo(surface.place(points[0]), {animate: false});
    }
    setTime(mark.time);
  }
}

/** A click on a marker leaves the map and the clock as they are, so that the markers around it stay. */
function onClick({mark, item}) {
  if (mark) {
    pin(mark);
    showMarks();
  } else if (item !== state.selected) {
    selectItem(item);
  }
}

function setTime(time) {
  const [first, last] = state.selection.span ?? [time, time];
  slider.value = first === last ? slider.max : Math.round(slider.max * (time - first) / (last - first));
  state.time = time;
  redraw();
}

function followSlider() {
  const [first, last] = state.selection.span;
  state.time = first + Math.round((last - first) * slider.value / slider.max);
  redraw();
}

function redraw() {
  slider.ariaValueText = byId('clock').textContent = state.selection.span ? timeText(state.time) : 'No times';
  showCounts(paint(drawings, state.time, state.hiddenKinds, onClick));
  pinLayer.bringToFront();
  showMarks();
}

function stop() {
  playing = clearInterval(playing);
  byId('play').textContent = 'Play';
}

function play() {
  slider.value = slider.value === slider.max ? 0 : slider.value;
  byId('play').textContent = 'Pause';
  playing = setInterval(() => {
    slider.value = Number(slider.value) + PLAY_STEP;
    followSlider();
    if (slider.value === slider.max) {
      stop();
    }
  }, PLAY_PERIOD_MILLIS);
}

function showAll() {
  byId('search').value = '';
  selectItem(undefined);
}

addHeader();
addLegend(drawingsOf(select(items)), state.hiddenKinds, redraw);
addSortButtons(order => {
  state.order = order;
  showTable();
});
addMapControls();
byId('search').oninput = () => selectItem(undefined);
byId('all').onclick = showAll;
byId('which').onchange = showMarks;
byId('previous').onclick = () => goTo(neighbour(-1));
byId('next').onclick = () => goTo(neighbour(1));
byId('play').onclick = () => playing ? stop() : play();
slider.oninput = followSlider;
document.onkeydown = event => {
  if (event.key === 'Escape') {
    showAll();
  }
};
window.onhashchange = readAddress;
readAddress();
