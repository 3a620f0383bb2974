'use strict';
// A scrolling list that is one stop of the Tab key. Only the rows in view are in the document, however many there are.

class List {
  /** Enough rows to fill the tallest window. */
  static RENDERED = 80;

  values = [];
  active = -1;
  selected;

  /**
   * `cells(value)` gives a row's elements, and `choose(value)` is called for a click, Enter or Space. With
   * `followsArrows`, moving to a row chooses it too.
   */
  constructor(box, {rowHeight, cells, choose, followsArrows, isDim}) {
    Object.assign(this, {box, rowHeight, cells, choose, followsArrows, isDim});
    this.sheet = box.appendChild(element('div'));
    this.sheet.role = 'presentation';
    box.onscroll = () => this.render();
    box.onkeydown = event => this.press(event);
    box.onclick = event => {
      const row = event.target.closest('.row');
      if (row) {
        this.active = row.ariaPosInSet - 1;
        this.choose(this.values[this.active]);
      }
    };
  }

  show(values, selected) {
    const changed = values.length !== this.values.length || values.some((value, i) => value !== this.values[i]);
    const index = values.indexOf(selected);
    const moved = changed || (index >= 0 && selected !== this.selected);
    Object.assign(this, {values, selected});
    this.sheet.style.height = values.length * this.rowHeight + 'px';
    if (moved) {
      this.moveTo(index);
    }
    this.render();
  }

  /** Makes a row the one that the keys act on, and scrolls to it. -1 is before the first row. */
  moveTo(index) {
    this.active = index;
    const top = Math.max(0, index) * this.rowHeight;
    this.box.scrollTop = Math.min(top, Math.max(this.box.scrollTop, top + this.rowHeight - this.box.clientHeight));
  }

  press(event) {
    const page = Math.max(1, Math.floor(this.box.clientHeight / this.rowHeight) - 1);
    const step = {ArrowDown: 1, ArrowUp: -1, PageDown: page, PageUp: -page, Home: -Infinity, End: Infinity, Enter: 0, ' ': 0}[event.key];
    if (step === undefined || event.altKey || event.ctrlKey || event.metaKey || !this.values.length) {
      return;
    }
    event.preventDefault();
    this.moveTo(Math.max(0, Math.min(this.values.length - 1, this.active + step)));
    if (step === 0 || this.followsArrows) {
      this.choose(this.values[this.active]);
    }
    this.render();
  }

  render() {
    const first = Math.max(0, Math.floor(this.box.scrollTop / this.rowHeight) - 2);
    this.sheet.replaceChildren(...this.values.slice(first, first + List.RENDERED).map((value, i) => this.row(value, first + i)));
    this.box.setAttribute('aria-activedescendant', this.sheet.querySelector('.active')?.id ?? '');
  }

  row(value, index) {
    const row = Object.assign(element('div', '', 'row'), {
      id: this.box.id + '-' + index, role: 'option',
      ariaSelected: value === this.selected, ariaPosInSet: index + 1, ariaSetSize: this.values.length,
      style: `top: ${index * this.rowHeight}px; height: ${this.rowHeight}px`,
    });
    row.classList.toggle('active', index === this.active);
    row.classList.toggle('later', Boolean(this.isDim?.(value)));
    row.append(...this.cells(value));
    return row;
  }
}
