'use strict';
// Values as people read them. Names and fields are users' text, so they only ever go into the page as text nodes.

const byId = id => document.getElementById(id);

function element(tag, text, className) {
  return Object.assign(document.createElement(tag), {textContent: text ?? '', className: className ?? ''});
}

function swatch(colour, shape) {
  const made = element('span', '', 'swatch ' + shape);
  made.style.setProperty('--colour', colour);
  return made;
}

const whole = new Intl.NumberFormat('en').format;
const plain = new Intl.NumberFormat('en', {maximumSignificantDigits: 3}).format;
const scientific = new Intl.NumberFormat('en', {maximumSignificantDigits: 3, notation: 'scientific'}).format;
const figure = value => value >= 1e9 || (value > 0 && value < 1e-3) ? scientific(value) : plain(value);
const tidy = value => Number(value.toPrecision(9));

const plural = noun => noun + (noun.endsWith('x') ? 'es' : 's');
const counted = (count, noun) => whole(count) + '\u00a0' + (count === 1 ? noun : plural(noun));
const capitalised = name => (name.charAt(0).toUpperCase() + name.slice(1)).replace(/[-_]/g, ' ');
const quoted = name => '“' + name + '”';

const lengthText = length => !data.earth ? figure(length) : length < 1000 ? figure(length) + ' m' : figure(length / 1000) + ' km';
const squareKilometres = area => (area < 1e6 ? figure(area) : figure(area / 1e6) + 'M') + ' km²';
const areaText = area => !data.earth ? figure(area) : area < 1e5 ? figure(area) + ' m²' : squareKilometres(area / 1e6);
const degrees = (value, positive, negative) => tidy(Math.abs(value)) + '°' + (value % 180 === 0 ? '' : value > 0 ? positive : negative);
const latitudeText = value => degrees(Number(value.toFixed(5)), 'N', 'S');
const longitudeText = value => degrees(Number(near(value, 0).toFixed(5)), 'E', 'W');
const pointText = ([x, y]) => data.earth ? latitudeText(y) + ' ' + longitudeText(x) : `(${tidy(x)}, ${tidy(y)})`;

function timeText(time) {
  return rules.timed ? new Date(time).toISOString().replace('T', ' ').replace(/\.\d+Z/, ' UTC') : 'Row ' + whole(time);
}

/** In the largest unit that it has at least two of. */
function durationText(millis) {
  const units = [['day', 86400e3], ['hour', 3600e3], ['minute', 60e3], ['second', 1e3]];
  const [unit, size] = units.find(([, length]) => millis >= 2 * length || millis === length) ?? units.at(-1);
  return counted(Number((millis / size).toPrecision(3)), unit);
}

/** What the outline of a key is, in this run. */
function hullName() {
  if (rules.learning) {
    return 'Enclosure, learned in ' + durationText(rules.learning);
  }
  return 'Hull' + (rules.members ? ' of the members' : '') + (rules.window ? ' over ' + durationText(rules.window) : '');
}

function valueText(value) {
  if (Array.isArray(value)) {
    return value.map(valueText).join(', ') || 'none';
  }
  return typeof value === 'object' && value !== null ? JSON.stringify(value) : String(value);
}

const POINT_NAMES = {tangents: ['Left tangent', 'Right tangent'], line: ['Enters at', 'Leaves at'], neighbours: ['Previous vertex', 'Next vertex']};
const SHOWN_ELSEWHERE = ['event', 'time', 'point', 'location'];

/** The [label, text] rows for one field of a result. A field that is not known here is shown under its own name. */
function fieldRows(name, value, fields) {
  const row = text => [[capitalised(name), text]];
  if (SHOWN_ELSEWHERE.includes(name) || (name === 'status' && value === 'ok')) {
    return [];
  }
  switch (name) {
    case 'key': return [[findItem('fence', value) || fields.subject !== undefined ? 'Fence' : 'Key', value]];
    case 'other': return [['Other key', value]];
    case 'distance': return value > 0 ? [['Outside by', lengthText(value)]] : [];
    case 'perimeter': case 'diameter': return row(lengthText(value));
    case 'area': return row(areaText(value));
    case 'limit': return row(capitalised(value));
    case 'value': return [['Measured', String(fields.limit).includes('area') ? areaText(value) : lengthText(value)]];
    case 'points': return value.length ? value.map((at, i) => [POINT_NAMES[fields.type]?.[i] ?? 'Point', pointText(at)]) : row('none');
  }
  if (value?.constructor === Object) {
    return Object.entries(value).map(([part, text]) => [part, valueText(text)]);
  }
  return row(typeof value === 'number' && !Number.isInteger(value) ? figure(value) : valueText(value));
}

const rowsOf = fields => Object.entries(fields).flatMap(([name, value]) => fieldRows(name, value, fields));

/** A heading over some [label, text] rows. */
function card(heading, rows) {
  const list = element('dl');
  list.append(...rows.flatMap(([label, text]) => [element('dt', label), element('dd', text)]));
  return [element('h3', heading), list];
}

function placeRows({at, points}) {
  if (!at) {
    return [['Marked at', points.length ? 'the latest fix' + (points.length > 1 ? ' of each key' : '') : 'nothing: its track was left out']];
  }
  return data.earth ? [['Latitude', latitudeText(at[1])], ['Longitude', longitudeText(at[0])]] : [['x', tidy(at[0])], ['y', tidy(at[1])]];
}

const markCard = mark => card(capitalised(mark.kind), [['Time', timeText(mark.time)], ...rowsOf(mark.fields), ...placeRows(mark)]);

/** A sentence for each thing that the page lacks. */
function omissions() {
  const lacking = (noun, rest) => data[noun].drawn < data[noun].total
    && `${whole(data[noun].total - data[noun].drawn)} of ${counted(data[noun].total, noun)} left out. ${rest}`;
  const shared = 'Each key has an equal share, and keeps its rare ones.';
  const corners = 'Long tracks cut corners' + (data.key.total ? ', and their hulls are approximate between stored times.' : '.');
  const undrawn = Object.entries(data.answer.undrawn);
  const global = items.filter(item => item.global).length;
  return [
    ...ITEM_TYPES.map(type => lacking(type, 'Those with events come first.')),
    lacking('event', shared),
    lacking('answer', shared),
    lacking('fix', items.some(item => item.drawn && item.keptFixes < item.fixes) ? corners : 'The tracks that are drawn are whole.'),
    undrawn.length > 0 && `${counted(undrawnAnswers(), 'answer')} not drawn: ${undrawn.map(([why, count]) => whole(count) + ' ' + why).join(', ')}.`,
    global > 0 && `${counted(global, 'global hull')} not drawn.`,
    data.hullVertices.thinned > 0 && `Hulls are simplified to ${whole(data.hullVertices.limit)} vertices.`,
    data.fenceVertices.thinned > 0
      && `${counted(data.fenceVertices.thinned, 'fence outline')} simplified to ${whole(data.fenceVertices.limit)} vertices.`,
  ].filter(Boolean);
}

const undrawnAnswers = () => Object.values(data.answer.undrawn).reduce((a, b) => a + b, 0);

function totalsText() {
  return [...ITEM_TYPES, 'fix', 'answer', 'event']
    .map(noun => [data[noun].total + (noun === 'answer' ? undrawnAnswers() : 0), noun])
    .filter(([count]) => count > 0).map(([count, noun]) => counted(count, noun)).join(' · ') || 'No points';
}

/** What the page lacks of one item. */
function itemNotice(item) {
  const kept = item.marks.filter(mark => mark.type === 'event').length;
  return [
    !item.drawn && `The ${item.type} ${quoted(item.name)} was left out of the drawing.`,
    kept < item.events && `The page has ${whole(kept)} of this ${item.type}’s ${counted(item.events, 'event')}.`,
    item.drawn && item.keptFixes < item.fixes && `The track has ${whole(item.keptFixes)} of ${counted(item.fixes, 'fix')}.`,
    item.global && 'The hull is global, and is not drawn.',
  ].filter(Boolean).join(' ');
}

/** What a search cannot show. The text is in lower case. */
function searchNotice(wanted, matches) {
  const sentences = ITEM_TYPES.flatMap(type => {
    const names = [...data[type].leftOut, ...matches.filter(item => item.type === type && !item.drawn).map(item => item.name)]
      .filter(name => name.toLowerCase().includes(wanted));
    const examples = names.sort((a, b) => a.length - b.length).slice(0, 3).map(quoted).join(', ') + (names.length > 3 ? ' and others' : '');
    const unnamed = data[type].total - data[type].rows.length - data[type].leftOut.length;
    return [
      names.length > 0 && `${counted(names.length, 'matching ' + type)} left out of the map: ${examples}.`,
      unnamed > 0 && `${counted(unnamed, type)} left out of the map cannot be searched.`,
    ].filter(Boolean);
  });
  return sentences.join(' ') || (matches.length ? '' : 'Nothing in this run has such a name.');
}
