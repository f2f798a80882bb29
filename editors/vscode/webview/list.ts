// Params, results and assertions, in one sheet with a heading above each group.

import type { Value, Values } from '../src/protocol';
import { element, setText } from './dom';
import { coalesced, type Model } from './model';
import { type Cell, Sheet } from './sheet';

const groups = [
  ['params', 'Params'],
  ['results', 'Results'],
  ['assertions', 'Assertions'],
] as const;
const pageSize = 200;

export class ValueList {
  private readonly filter = element('input', { type: 'search', placeholder: 'Filter', 'aria-label': 'Filter by name' });
  private readonly empty = element('p', { class: 'note' });
  readonly sheet: Sheet = new Sheet('Params, results and assertions', 0.36, () => {
    const { firstRow, rows } = this.sheet.view;
    const end = this.start + this.page.values.length;
    const isWhole = this.page.values.length < pageSize;
    if (Math.max(firstRow - groups.length, 0) < this.start || (firstRow + rows > end && !isWhole)) {
      if (this.wantedStart() !== this.start) this.refresh();
    }
  });
  readonly root = element('div', { class: 'list' }, this.filter, this.sheet.root, this.empty);
  private page: Values = { params: 0, results: 0, assertions: 0, values: [] };
  private start = 0;
  /** The last text of each value in the page, for while it has none. */
  private remembered = new Map<string, string>();
  private chosen: string | undefined;

  readonly refresh = coalesced(async () => {
    const start = this.wantedStart();
    this.page = await this.model.ask('values', { filter: this.filter.value.trim(), start, count: pageSize });
    this.start = start;
    this.remembered = new Map(
      this.page.values.map(({ name, state, text, cells }) => [name, state === 'known' ? text : (cells ?? this.remembered.get(name) ?? '')]),
    );
    this.show();
    this.onLoad(this.page.values);
  });

  constructor(
    private readonly model: Model,
    private readonly onChoose: (name: string) => void,
    private readonly onLoad: (values: Value[]) => void,
  ) {
    this.filter.addEventListener('input', () => {
      this.sheet.rewind();
      this.refresh();
    });
  }

  /** Marks the value that the table shows. */
  mark(name: string): void {
    this.chosen = name;
    this.show();
  }

  private wantedStart(): number {
    return Math.max(this.sheet.view.firstRow - pageSize / 4, 0);
  }

  private show(): void {
    const rows = groups.reduce((sum, [group]) => sum + this.page[group] + Math.sign(this.page[group]), 0);
    const nothing = this.filter.value ? 'No name contains that.' : 'Declare a param or a node, and its value appears here.';
    setText(this.empty, rows > 0 ? '' : nothing);
    this.sheet.root.hidden = rows === 0;
    this.sheet.show({ rows, columns: 2, cell: (row, column) => this.cell(row, column) });
  }

  private cell(row: number, column: number): Cell | undefined {
    if (row < 0) return { text: ['Name', 'Value', 'Type'][column + 1] ?? '' };
    let place = row;
    let before = 0;
    for (const [group, heading] of groups) {
      if (this.page[group] === 0) continue;
      if (place-- === before) return { text: column < 0 ? heading : '', style: 'heading' };
      before += this.page[group];
      if (place < before) break;
    }
    const value = this.page.values[place - this.start];
    if (!value) return undefined;
    const open = (focus: boolean) => {
      if (value.shape.length > 0) this.onChoose(value.name);
      const range = (column === 0 ? value.range : undefined) ?? value.location.range;
      this.model.reveal({ uri: value.location.uri, range }, focus);
    };
    const cell: Cell = column < 0 ? { text: value.name } : column > 0 ? { text: value.type, style: 'type' } : this.valueCell(value);
    return { ...cell, open, style: [cell.style, value.name === this.chosen ? 'chosen' : ''].join(' ') };
  }

  private valueCell({ name, state, text, cells, source, editable }: Value): Cell {
    const commit = (typed: string) => this.model.act('editCell', { name, at: [], text: typed });
    const edit = editable ? { source: source ?? '', commit } : undefined;
    if (cells) return { text: cells, style: state === 'failed' ? 'fail' : '', tooltip: `Some cells have no value: ${text}` };
    switch (state) {
      case 'known':
        return { text, edit };
      case 'pass':
        return { text: '✓ PASS', style: 'pass' };
      case 'fail':
        return { text: `✗ FAIL: ${text}`, style: 'fail' };
      case 'failed':
        return { text: `⚠ ${text}`, style: 'fail', edit };
      case 'broken':
      case 'pending': {
        const last = this.remembered.get(name);
        return last ? { text: last, style: 'stale', tooltip: `The last value; now ${text}`, edit } : { text, style: 'stale', edit };
      }
      default:
        return { text, style: 'stale', edit };
    }
  }
}
