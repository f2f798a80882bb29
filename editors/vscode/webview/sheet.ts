// An ARIA grid that holds only the cells in view, and scrolls by whole rows and columns as a spreadsheet does.

import type { GridWindow } from '../src/protocol';
import { CellEditor, type Edit } from './cell-editor';
import { clamp, consume, element, setText } from './dom';

export interface Cell {
  text: string;
  /** Class names. */
  style?: string;
  tooltip?: string;
  edit?: Edit;
  /** On a click, Space or Enter. With `focus`, the user wants to go on in the source. */
  open?: (focus: boolean) => void;
}

/** Row -1 holds the headers of the columns, and column -1 those of the rows. */
export interface Content {
  rows: number;
  columns: number;
  /** In characters: of the rows' headers, and of every other column. Without them, the columns share the width. */
  widths?: [number, number];
  cell(row: number, column: number): Cell | undefined;
}

const rowHeight = 22;
const cellPadding = 17;
/** Browsers cannot lay out much more. */
const mostPixels = 8_000_000;
let sheets = 0;

function resize(parent: Element, count: number, make: () => Element): void {
  while (parent.children.length > count) parent.lastElementChild?.remove();
  while (parent.children.length < count) parent.append(make());
}

/** Between the first line in view and a scroll position, along one direction. */
class Track {
  constructor(
    readonly count = 0,
    readonly shown = 1,
    private readonly size = 1,
  ) {}

  get hidden(): number {
    return Math.max(this.count - this.shown, 0);
  }

  get step(): number {
    return Math.min(this.size, mostPixels / Math.max(this.hidden, 1));
  }

  first(scrolled: number): number {
    return clamp(Math.round(scrolled / this.step), 0, this.hidden);
  }

  /** The nearest scroll position that has a line in view. */
  reaching(line: number, scrolled: number): number {
    return clamp(this.first(scrolled), line - this.shown + 1, Math.max(line, 0)) * this.step;
  }
}

export class Sheet {
  private readonly body = element('div', { class: 'rows', role: 'rowgroup' });
  private readonly extent = element('div', { role: 'presentation' }, this.body);
  private readonly scroller = element('div', { class: 'scroller', role: 'grid', tabindex: '0' }, this.extent);
  private readonly editor = new CellEditor(
    this.scroller,
    (rows, columns) => {
      this.select(this.row + rows, this.column + columns);
    },
    (event) => this.press(event),
  );
  readonly root = element('div', { class: 'sheet' }, this.scroller, this.editor.input);
  private readonly id = `sheet${String(++sheets)}`;
  private content: Content = { rows: 0, columns: 0, cell: () => undefined };
  private down = new Track();
  private across = new Track();
  private row = 0;
  private column = 0;

  /** `onView` is told of the cells in view after each drawing. `share` is the most of the page's height to take. */
  constructor(
    label: string,
    private readonly share: number,
    private readonly onView: () => void,
  ) {
    this.scroller.ariaLabel = label;
    this.scroller.addEventListener('scroll', () => {
      this.draw();
    });
    this.scroller.addEventListener('keydown', (event) => {
      if (this.press(event)) consume(event);
    });
    this.body.addEventListener('click', (event) => {
      this.click(event);
    });
  }

  get view(): GridWindow {
    const firstRow = this.down.first(this.scroller.scrollTop);
    const firstColumn = this.across.first(this.scroller.scrollLeft);
    const rows = Math.min(this.down.shown, this.down.count - firstRow);
    // One more column fills what is left of the width.
    return { firstRow, firstColumn, rows, columns: Math.min(this.across.shown + 1, this.across.count - firstColumn) };
  }

  show(content: Content): void {
    this.content = content;
    this.row = clamp(this.row, 0, content.rows - 1);
    this.column = clamp(this.column, -1, content.columns - 1);
    this.scroller.ariaRowCount = String(content.rows + 1);
    this.scroller.ariaColCount = String(content.columns + 1);
    this.fit();
  }

  fit(): void {
    this.layOut();
    this.draw();
  }

  rewind(): void {
    this.editor.close();
    this.row = this.column = 0;
    this.scroller.scrollTo(0, 0);
  }

  focus(): void {
    this.scroller.focus({ preventScroll: true });
  }

  private layOut(): void {
    const { rows, columns, widths } = this.content;
    const fitting = Math.max(Math.floor((window.innerHeight * this.share) / rowHeight) - 1, 4);
    this.down = new Track(rows, Math.min(rows, fitting), rowHeight);
    const { scroller } = this;
    scroller.style.overflowY = this.down.hidden > 0 ? 'scroll' : 'hidden';
    const width = scroller.clientWidth;
    if (widths) {
      const character = parseFloat(getComputedStyle(this.body).fontSize) * 0.61;
      const pixels = (characters: number) => Math.min(Math.ceil(characters * character) + cellPadding, width / 2);
      const [header, other] = [pixels(widths[0]), Math.max(pixels(widths[1]), 1)];
      this.across = new Track(columns, Math.max(Math.floor((width - header) / other), 1), other);
      this.body.style.setProperty('--header-width', `${String(header)}px`);
      this.body.style.setProperty('--column-width', `${String(other)}px`);
    } else {
      this.across = new Track(columns, columns);
    }
    scroller.style.overflowX = this.across.hidden > 0 ? 'scroll' : 'hidden';
    const borderAndScrollbar = scroller.offsetHeight - scroller.clientHeight;
    const height = (this.down.shown + 1) * rowHeight;
    const sizes: [HTMLElement, string, number][] = [
      [this.body, 'width', width],
      [scroller, 'height', height + borderAndScrollbar],
      [this.extent, 'width', width + this.across.hidden * this.across.step],
      [this.extent, 'height', height + this.down.hidden * this.down.step],
    ];
    for (const [node, name, size] of sizes) node.style.setProperty(name, `${String(size)}px`);
  }

  private draw(): void {
    const { firstRow, firstColumn, rows, columns } = this.view;
    this.scroller.removeAttribute('aria-activedescendant');
    resize(this.body, rows + 1, () => element('div', { role: 'row' }));
    [...this.body.children].forEach((line, down) => {
      const row = down === 0 ? -1 : firstRow + down - 1;
      line.ariaRowIndex = String(row + 2);
      resize(line, columns + 1, () => element('div'));
      [...line.children].forEach((node, across) => {
        this.drawCell(node, row, across === 0 ? -1 : firstColumn + across - 1);
      });
    });
    this.editor.cover(this.body.querySelector('.selected'));
    this.onView();
  }

  private drawCell(node: Element, row: number, column: number): void {
    const cell = this.content.cell(row, column);
    const selected = row === this.row && column === this.column;
    setText(node, cell?.text ?? '');
    node.id = `${this.id}-${String(row)}-${String(column)}`;
    node.role = row < 0 ? 'columnheader' : column < 0 ? 'rowheader' : 'gridcell';
    node.className = [cell?.style, cell?.edit && 'editable', selected && 'selected'].filter(Boolean).join(' ');
    node.setAttribute('title', cell?.tooltip ?? cell?.text ?? '');
    node.ariaColIndex = String(column + 2);
    node.ariaSelected = String(selected);
    node.ariaReadOnly = String(!cell?.edit);
    if (selected) this.scroller.setAttribute('aria-activedescendant', node.id);
  }

  private select(row: number, column: number): void {
    this.row = clamp(row, 0, this.content.rows - 1);
    this.column = clamp(column, -1, this.content.columns - 1);
    const { scrollLeft, scrollTop } = this.scroller;
    this.scroller.scrollTo(this.across.reaching(this.column, scrollLeft), this.down.reaching(this.row, scrollTop));
    this.draw();
  }

  /** Returns false if the selected cell cannot be edited. */
  private edit(typed?: string): boolean {
    const { row, column } = this;
    const edit = this.content.cell(row, column)?.edit;
    if (!edit) return false;
    this.editor.open(edit, typed, () => {
      this.select(row, column);
    });
    return true;
  }

  private click(event: MouseEvent): void {
    const node = (event.target as Element).closest('[aria-colindex]');
    const row = Number(node?.parentElement?.ariaRowIndex) - 2;
    if (!node || row < 0) return;
    // The second click of two is on the same cell, even if the first has scrolled it.
    if (event.detail < 2) this.select(row, Number(node.ariaColIndex) - 2);
    if (event.detail < 2 || !this.edit()) this.content.cell(this.row, this.column)?.open?.(event.detail > 1);
  }

  private press(event: KeyboardEvent): boolean {
    const { key } = event;
    const far = event.ctrlKey || event.metaKey;
    if (event.altKey || (far && key.startsWith('Page'))) return false;
    const step = far ? Infinity : 1;
    const moves: Record<string, [number, number] | undefined> = {
      ArrowUp: [-step, 0],
      ArrowDown: [step, 0],
      ArrowLeft: [0, -step],
      ArrowRight: [0, step],
      PageUp: [-this.down.shown, 0],
      PageDown: [this.down.shown, 0],
      Home: [far ? -Infinity : 0, -this.column],
      End: [far ? Infinity : 0, Infinity],
    };
    const move = moves[key];
    const cell = this.content.cell(this.row, this.column);
    if (move) this.select(this.row + move[0], this.column + move[1]);
    else if (far && key === 'c') void navigator.clipboard.writeText(cell?.text ?? '');
    else if (far && key === 'Enter') cell?.open?.(true);
    else if (far) return false;
    else if (key === ' ' || (key === 'Enter' && !cell?.edit)) cell?.open?.(false);
    else if (key === 'Enter' || key === 'F2') return this.edit();
    else return key.length === 1 && this.edit(key);
    return true;
  }
}
