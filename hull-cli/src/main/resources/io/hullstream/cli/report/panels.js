'use strict';
// The contents of the panels: the table's rows and its order, the rows of events, and the legend.

const COLUMNS = [
  {label: 'Name', compare: (a, b) => ITEM_TYPES.indexOf(a.type) - ITEM_TYPES.indexOf(b.type) || compareNames(a.name, b.name)},
  {label: 'Fixes', compare: (a, b) => b.fixes - a.fixes},
  {label: 'Area', compare: (a, b) => (b.area ?? -1) - (a.area ?? -1)},
  {label: 'Events', compare: (a, b) => b.events - a.events},
];
const typesInRun = ITEM_TYPES.filter(type => data[type].total > 0);

function itemCells(item) {
  const name = Object.assign(element('span'), {title: item.name});
  name.append(swatch(item.colour, item.type === 'subject' ? 'line' : 'area'), item.name);
  if (typesInRun.length > 1 || !item.drawn) {
    name.append(' ', element('small', item.drawn ? item.type : item.type + ', not drawn'));
  }
  const area = item.global ? 'global' : item.area === undefined ? '' : areaText(item.area);
  return [name, ...[item.type === 'fence' ? '' : whole(item.fixes), area, whole(item.events)].map(text => Object.assign(element('span', text), {title: text}))];
}

function markCells(mark) {
  const {subject, key, other, distance} = mark.fields;
  const kind = element('span');
  kind.append(swatch(mark.colour, markShape(mark)), capitalised(mark.kind));
  const names = [subject, key, other].filter(name => name !== undefined).join(' · ');
  return [kind, element('span', names), element('small', timeText(mark.time) + (distance > 0 ? ' · ' + lengthText(distance) + ' out' : ''))];
}

/**
 * Adds the column headings, which are one stop of the Tab key with the arrow keys between them. `onSort` takes a
 * comparison of items, now and whenever a heading is pressed. Pressing the same heading again reverses the order.
 */
function addSortButtons(onSort) {
  byId('roster').classList.toggle('no-areas', items.every(item => item.area === undefined));
  byId('roster').classList.toggle('no-events', data.event.total === 0);
  let sorted;
  let sign;
  const sortBy = column => {
    sign = column === sorted ? -sign : 1;
    sorted = column;
    buttons.forEach((button, i) => {
      const ascending = (i === 0) === (sign > 0);
      const pressed = COLUMNS[i] === column;
      button.textContent = COLUMNS[i].label + (pressed ? ascending ? '↑' : '↓' : '');
      Object.assign(button, {ariaPressed: pressed, tabIndex: pressed ? 0 : -1});
    });
    onSort((a, b) => sign * column.compare(a, b));
  };
  const buttons = COLUMNS.map(column => Object.assign(element('button'), {type: 'button', onclick: () => sortBy(column)}));
  byId('sort').append(...buttons);
  byId('sort').onkeydown = event => {
    const step = {ArrowLeft: -1, ArrowRight: 1}[event.key];
    const visible = buttons.filter(button => button.offsetParent);
    const next = step && visible.at((visible.indexOf(event.target) + step) % visible.length);
    if (next) {
      buttons.forEach(button => button.tabIndex = button === next ? 0 : -1);
      next.focus();
    }
  };
  sortBy(COLUMNS[data.event.total > 0 ? 3 : 0]);
}

/** Adds an entry for each kind of drawing, which puts its kind into a set or takes it out. */
function addLegend(drawings, hiddenKinds, onChange) {
  for (const kind of new Set(drawings.map(drawing => drawing.kind))) {
    const ofKind = drawings.filter(drawing => drawing.kind === kind);
    const {label, colour, shape} = ofKind[0];
    // A count keeps its width, or the legend would wrap anew and move the slider in mid-drag.
    const count = Object.assign(element('span', '', 'count'), {style: `min-width: ${whole(ofKind.length).length}ch`});
    const box = Object.assign(element('input'), {type: 'checkbox', checked: true, autocomplete: 'off'});
    box.onchange = () => {
      hiddenKinds[box.checked ? 'delete' : 'add'](kind);
      onChange();
    };
    const entry = element('label');
    entry.dataset.kind = kind;
    entry.append(box, swatch(colour, shape), label ?? capitalised(kind), count);
    byId('legend').append(entry);
  }
}

function showCounts(counts) {
  for (const entry of byId('legend').children) {
    entry.querySelector('.count').textContent = whole(counts.get(entry.dataset.kind) ?? 0);
  }
}

function addHeader() {
  document.title = data.title + ' · Hullstream';
  byId('title').textContent = data.title;
  byId('totals').textContent = totalsText();
  const lacking = omissions();
  byId('omissions').hidden = !lacking.length;
  byId('omissions').querySelector('summary').textContent = lacking[0]?.split(/[.:]/)[0] + (lacking.length > 1 ? ', and more' : '');
  byId('omissions').querySelector('ul').append(...lacking.map(sentence => element('li', sentence)));
  byId('search').placeholder = byId('search').ariaLabel = 'Search ' + new Intl.ListFormat('en-GB').format(typesInRun.map(plural));
  byId('results').hidden = !marks.length;
  byId('which').hidden = !data.event.drawn || !data.answer.drawn;
  byId('which').value = data.event.drawn ? 'event' : 'answer';
}
