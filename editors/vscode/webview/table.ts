// One indexed value, or the result of a slice, as a labelled grid.

import type { Grid, GridAxes, GridWindow, SliceValue } from '../src/protocol';
import { button, clamp, element, setText } from './dom';
import { coalesced, type Model } from './model';
import { Pickers } from './pickers';
import { type Cell, Sheet } from './sheet';
import { SliceBox } from './slice-box';
import { sliceGrid } from './slice-grid';

/** What is fetched beyond the view, on each side. More is fetched when half of it is left. */
const margin = { rows: 100, columns: 4 };

function sizeAlong(grid: Grid, axis: number | undefined): number {
  return axis === undefined ? 1 : (grid.axes[axis]?.size ?? 0);
}

function widened(view: GridWindow, share: number): GridWindow {
  const firstRow = Math.max(view.firstRow - margin.rows * share, 0);
  const firstColumn = Math.max(view.firstColumn - margin.columns * share, 0);
  const rows = view.firstRow + view.rows + margin.rows * share - firstRow;
  return { firstRow, firstColumn, rows, columns: view.firstColumn + view.columns + margin.columns * share - firstColumn };
}

function covers(grid: Grid, view: GridWindow): boolean {
  const [rows, columns] = [sizeAlong(grid, grid.rowAxis), sizeAlong(grid, grid.columnAxis)];
  return (
    rows * columns === 0 ||
    (grid.firstRow <= view.firstRow &&
      grid.firstColumn <= view.firstColumn &&
      Math.min(view.firstRow + view.rows, rows) <= grid.firstRow + grid.cells.length &&
      Math.min(view.firstColumn + view.columns, columns) <= grid.firstColumn + (grid.cells[0]?.length ?? 0))
  );
}

/** The position of a cell on every axis. */
function placeOf({ at, rowAxis, columnAxis }: Grid, row: number, column: number): number[] {
  return at.map((position, axis) => (axis === rowAxis ? row : axis === columnAxis ? column : position));
}

/** Names an element by its labels, which outlast the moving of rows. Rows and columns count within the window. */
function elementKey(grid: Grid, row: number, column: number): string {
  const { axes, rowAxis, columnAxis, rowLabels, columnLabels } = grid;
  const labels = axes.map(({ chosen }, axis) => (axis === rowAxis ? rowLabels[row] : axis === columnAxis ? columnLabels[column] : chosen));
  return labels.join('\n');
}

function longest(texts: (string | undefined)[]): number {
  return texts.reduce((most, text) => Math.max(most, text?.length ?? 0), 0);
}

export class Table {
  private readonly title = element('span', { class: 'name' });
  private readonly type = element('span', { class: 'type' });
  private readonly note = element('p', { class: 'note', role: 'status' }, 'Choose an indexed value above to see it as a grid.');
  private readonly copy = button('Copy', 'Copy the whole value, to paste into a spreadsheet', () => {
    if (this.grid?.value) void this.model.act('copy', this.grid.value.location);
  });
  private readonly pickers = new Pickers((axes) => {
    if (axes.rowAxis !== this.grid?.rowAxis || axes.columnAxis !== this.grid?.columnAxis) this.rewind();
    this.axes = axes;
    this.load();
  });
  readonly sheet: Sheet = new Sheet('Elements', 0.33, () => {
    if (this.grid && !this.outdated && !covers(this.grid, widened(this.sheet.view, 0.5))) this.load();
  });
  private readonly shown = element(
    'div',
    { hidden: '' },
    element('div', { class: 'bar' }, this.title, this.type, this.copy),
    this.pickers.root,
    this.sheet.root,
  );
  private readonly box: SliceBox;
  readonly root: HTMLElement;

  name: string | undefined;
  private sliced: SliceValue | undefined;
  private axes: GridAxes = {};
  private grid: Grid | undefined;
  /** The text is too broken to give a grid, so the last one stays. */
  private outdated = false;
  /** The last text of each element in the window, for while there is no value. */
  private remembered = new Map<string, string>();
  /** They only grow, so that columns hold still while scrolling. */
  private widths: [number, number] = [0, 0];

  private readonly load = coalesced(async () => {
    const { name, sliced, axes } = this;
    const view = { ...axes, ...widened(this.sheet.view, 1) };
    if (sliced) {
      this.show(sliceGrid(sliced, view));
    } else if (name !== undefined) {
      const grid = await this.model.ask('grid', { ...view, name });
      if (name === this.name && axes === this.axes && !this.sliced) this.show(grid);
    } else {
      this.shown.hidden = true;
    }
  });

  constructor(private readonly model: Model) {
    this.box = new SliceBox(model, (value) => {
      if (!value && !this.sliced) return;
      if (value?.size.length !== this.sliced?.size.length) this.forget();
      this.sliced = value;
      this.load();
    });
    this.root = element('div', { class: 'table' }, this.shown, this.note, this.box.root);
  }

  choose(name: string): void {
    this.box.clear();
    this.box.suggest(name);
    if (name !== this.name) this.forget();
    this.name = name;
    this.load();
  }

  refresh(): void {
    this.box.refresh();
    this.load();
  }

  private rewind(): void {
    this.widths = [0, 0];
    this.sheet.rewind();
  }

  private forget(): void {
    this.axes = {};
    this.grid = undefined;
    this.remembered.clear();
    this.rewind();
  }

  private show(next: Grid | null): void {
    const value = next?.value;
    this.outdated = !next || (value !== undefined && (value.type === '' || value.shape.includes(0)));
    const hasValue = !value || ['known', 'pass', 'fail'].includes(value.state);
    const lack = value?.cells ? 'Some cells have no value' : 'No value now';
    setText(this.note, !next ? `There is no value called ${this.name ?? ''} now.` : hasValue ? '' : `${lack}: ${value.text}`);
    if (next && !this.outdated) this.adopt(next);
    const { grid } = this;
    this.shown.hidden = !grid;
    if (!grid) return;
    setText(this.title, grid.value?.name ?? this.sliced?.name ?? '');
    setText(this.type, grid.value?.type ?? grid.axes.map(({ size }) => size).join(' × '));
    this.copy.hidden = !grid.value;
    this.pickers.show(grid);
    this.sheet.show({
      rows: sizeAlong(grid, grid.rowAxis),
      columns: sizeAlong(grid, grid.columnAxis),
      widths: this.widths,
      cell: (row, column) => (row < 0 || column < 0 ? this.header(grid, row, column) : this.cell(grid, row, column)),
    });
  }

  private adopt(grid: Grid): void {
    this.grid = grid;
    const remembered = new Map<string, string>();
    grid.cells.forEach((cells, row) => {
      cells.forEach(({ text, mark, source }, column) => {
        const key = elementKey(grid, row, column);
        remembered.set(key, text ?? mark ?? (grid.value?.kind === 'param' ? source : undefined) ?? this.remembered.get(key) ?? '');
      });
    });
    this.remembered = remembered;
    const headers = [this.header(grid, -1, -1).text, ...grid.rowLabels];
    const texts = [this.header(grid, -1, 0).text, ...grid.columnLabels, ...remembered.values()];
    this.widths = [clamp(longest(headers), this.widths[0], 32), clamp(Math.max(longest(texts), 7), this.widths[1], 48)];
  }

  private header(grid: Grid, row: number, column: number): Cell {
    if (row >= 0) return { text: grid.rowLabels[row - grid.firstRow] ?? '' };
    if (column < 0) return { text: grid.axes[grid.rowAxis ?? 0]?.name ?? '' };
    return { text: (grid.columnAxis === undefined ? grid.value?.name : grid.columnLabels[column - grid.firstColumn]) ?? '' };
  }

  private cell(grid: Grid, row: number, column: number): Cell | undefined {
    const [down, across] = [row - grid.firstRow, column - grid.firstColumn];
    const cell = grid.cells[down]?.[across];
    if (!cell) return undefined;
    const { value } = grid;
    const text = cell.text ?? this.remembered.get(elementKey(grid, down, across)) ?? '';
    const style = cell.state === 'failed' ? 'fail' : cell.text === undefined || this.outdated ? 'stale' : '';
    if (!value || this.outdated) return { text, style };
    const commit = (typed: string) => this.model.act('editCell', { name: value.name, at: placeOf(grid, row, column), text: typed });
    return {
      text,
      style,
      tooltip: cell.reason ?? cell.source,
      edit: cell.editable ? { source: cell.source ?? '', commit } : undefined,
      open: (focus) => {
        this.model.reveal({ uri: value.location.uri, range: cell.range ?? value.location.range }, focus);
      },
    };
  }
}
