'use strict';
// The report's data, linked up. An item is a key, a fence or a subject. A mark is an event or an answer.

const data = JSON.parse(document.getElementById('data').textContent);
const rules = data.rules;

const ITEM_TYPES = ['key', 'fence', 'subject'];
const ITEM_COLOURS = ['#1769aa', '#00838f', '#6a4fb3', '#8d6e3f', '#3f6f8f', '#9c4f8b', '#4b7b5a', '#4455c4'];
const FENCE_COLOUR = '#a35d00';
const OTHER_COLOUR = '#55616d';
const MARK_COLOURS = new Map(Object.entries({
  inside: '#2e9e6b', boundary: '#d9a400', outside: '#e8702a', 'in-a-fence': '#2e9e6b', 'in-no-fence': '#8a96a2',
  tangents: '#8a3ffc', line: '#c2187a', neighbours: '#0b72d9', extreme: '#1c2733',
  enter: '#1b7f4f', clear: '#1b7f4f', heard: '#1b7f4f', exit: '#d1202f', alarm: '#d1202f', silent: '#1c2733',
  cross: '#8a3ffc', dwell: '#0b72d9', start: '#c2187a', end: '#00838f',
}));

/** Events that come some time after a fix, so that their point is not where their key or subject was at their time. */
const TIMER_EVENTS = ['expire', 'silent'];

const compareNames = new Intl.Collator('en', {numeric: true}).compare;

/** How many values at the start of an array pass a test, if those that pass all come first. */
function countWhile(values, passes) {
  let [low, high] = [0, values.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    [low, high] = passes(values[middle]) ? [middle + 1, high] : [low, middle];
  }
  return low;
}

/** A fix is [x, y, time]. */
const countUpTo = (track, time) => countWhile(track, fix => fix[2] <= time);

const items = ITEM_TYPES.flatMap(type => data[type].rows.sort((a, b) => compareNames(a.name, b.name)).map((row, i) => {
  const item = {type, tracks: [], frames: [], ranges: [], shapes: [], marks: [], ...row};
  item.colour = type === 'fence' ? FENCE_COLOUR : ITEM_COLOURS[i % ITEM_COLOURS.length];
  item.keptFixes = item.tracks.reduce((count, track) => count + track.length, 0);
  item.ranges.sort((a, b) => b.fields.percent - a.fields.percent);
  item.area ??= item.ranges[0]?.fields.area;
  return item;
}));
const itemsById = new Map(items.map(item => [item.type + ':' + item.name, item]));
const findItem = (type, name) => name === undefined ? undefined : itemsById.get(type + ':' + name);

/** The latest fix that the page has of an item by some time, or else a vertex of its hull then. */
function whereabouts(item, time) {
  const latest = item.tracks.map(track => track[countUpTo(track, time) - 1]).filter(Boolean).sort((a, b) => b[2] - a[2]);
  return latest[0] ?? item.frames.findLast(frame => frame.time <= time && frame.ring.length)?.ring[0];
}

function kindOf(fields) {
  if (fields.fences) {
    return fields.fences.length ? 'in-a-fence' : 'in-no-fence';
  }
  return fields.event ?? fields.location ?? (fields.status === 'ok' ? fields.type : fields.status) ?? 'answer';
}

/** A mark has a marker at each of its `points`, and a line along each of its `lines`. */
function linkMark({time, at, fields}) {
  const keys = [fields.key, fields.other].map(name => findItem('fence', name) ?? findItem('key', name)).filter(Boolean);
  const subject = findItem('subject', fields.subject);
  const fences = (fields.fences ?? []).map(id => findItem('fence', id));
  const points = at ? [at] : (subject ? [subject] : keys).map(item => whereabouts(item, time)).filter(Boolean);
  const found = fields.points ?? [];
  const kind = kindOf(fields);
  return {
    time, at, fields, kind, keys, subject, points,
    type: fields.event ? 'event' : 'answer',
    colour: MARK_COLOURS.get(kind) ?? OTHER_COLOUR,
    items: [...keys, subject, ...fences].filter(Boolean),
    lines: points.length > 1 ? [points] : fields.type === 'line' && found.length ? [[at, ...found]] : found.map(to => [at, to]),
  };
}

/** Puts an event's fix back into a track that was thinned, so that the marker lies on the line. */
function restoreFix({type, kind, at, time, subject, keys}) {
  const owner = subject ?? keys[0];
  if (type === 'event' && at && !TIMER_EVENTS.includes(kind) && owner?.tracks.length === 1 && owner.keptFixes < owner.fixes) {
    owner.tracks[0].splice(countUpTo(owner.tracks[0], time), 0, [...at, time]);
  }
}

const marks = data.marks.map(linkMark);
for (const mark of marks) {
  mark.items.forEach(item => item.marks.push(mark));
  restoreFix(mark);
}

/** The first and the last time of some items and marks, if they have any times. */
function timeSpan(someItems, someMarks) {
  const times = [...someItems.flatMap(item => item.fixes ? [item.first, item.last] : []), ...someMarks.map(mark => mark.time)];
  return times.length ? [times.reduce((a, b) => Math.min(a, b)), times.reduce((a, b) => Math.max(a, b))] : undefined;
}

/**
 * What a search or a selected item shows: the items that it `chose`, their `marks`, the items to draw, which include
 * the others that those marks name, and the `span` of the slider.
 */
function select(matches, selected) {
  const chosen = selected ? [selected] : matches;
  const chosenSet = new Set(chosen);
  const everything = !selected && chosen.length === items.length;
  const shown = everything ? marks : marks.filter(mark => mark.items.some(item => chosenSet.has(item)));
  const drawn = new Set([...chosen, ...shown.flatMap(mark => mark.items)]);
  const timed = chosen.some(item => item.fixes) ? chosen : [...drawn];
  return {chosen, marks: shown, drawn, span: timeSpan(timed, shown) ?? timeSpan(items, marks)};
}
