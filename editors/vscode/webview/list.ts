// Params, results and assertions, in one grid with a heading above each group.

import type { Value, Values } from '../src/protocol';
import type { Addons, Mark } from './addon';
import { element, setText, shortcut } from './dom';
import type { Cell, Place } from './grid/content';
import { Grid } from './grid/grid';
import { type Refusal, withRefusal } from './grid/refusals';
import { showMenu } from './menu';
import { coalesced, messageOf, type Model } from './model';

const groups = [
  ['params', 'Params'],
  ['results', 'Results'],
  ['assertions', 'Assertions'],
] as const;
const pageSize = 200;
/** Of the width, for the name, the value and the type. */
const shares = [0.29, 0.46, 0.25];

export interface ListHost {
  model: Model;
  addons: Addons;
  choose(name: string): void;
  listed(values: Value[]): void;
}

export class ValueList {
  private readonly filter = element('input', { type: 'search', placeholder: 'Filter', 'aria-label': 'Filter by name' });
  private readonly empty = element('p', { class: 'note' });
  readonly grid: Grid = new Grid('Params, results and assertions', 0.36, {
    viewed: this.keepUp.bind(this),
    open: this.open.bind(this),
    press: this.press.bind(this),
    menu: ({ row }, point) => {
      const value = this.valueAt(row);
      if (value) showMenu([this.host.addons.menu({ name: value.name, at: [], labels: [] })], point);
    },
  });
  readonly root = element('div', { class: 'list' }, this.filter, this.grid.root, this.empty);
  private page: Values = { params: 0, results: 0, assertions: 0, values: [] };
  private start = 0;
  /** The last text of each value in the page, for while it has none. */
  private remembered = new Map<string, string>();
  /** While there is a what-if, the texts without it. */
  private untried = new Map<string, string>();
  private marks: (Mark | undefined)[] = [];
  private readonly refusals = new Map<string, Refusal>();
  private chosen: string[] = [];

  readonly refresh = coalesced(async () => {
    const { model, addons } = this.host;
    const params = { filter: this.filter.value.trim(), start: this.wantedStart(), count: pageSize };
    const [page, untried] = await Promise.all([
      model.ask('values', params),
      model.whatIf === undefined ? undefined : model.ask('values', { ...params, whatIf: undefined }),
    ]);
    this.marks = untried ? [] : await addons.marks(page.values.map(({ name }) => ({ name, at: [], labels: [] })));
    this.page = page;
    this.start = params.start;
    this.untried = new Map(untried?.values.map(({ name, text }) => [name, text]));
    this.remembered = new Map(
      page.values.map(({ name, state, text, cells }) => [name, state === 'known' ? text : (cells ?? this.remembered.get(name) ?? '')]),
    );
    this.show();
    this.host.listed(page.values);
  });

  constructor(private readonly host: ListHost) {
    this.filter.addEventListener('input', () => {
      this.grid.rewind();
      this.refresh();
    });
  }

  /** Marks the values that the table shows. */
  mark(names: string[]): void {
    this.chosen = names;
    this.grid.draw();
  }

  private wantedStart(): number {
    return Math.max(this.grid.viewport.area.firstRow - pageSize / 4, 0);
  }

  private keepUp(): void {
    const { firstRow, rows } = this.grid.viewport.area;
    const end = this.start + this.page.values.length;
    const isWhole = this.page.values.length < pageSize;
    if (Math.max(firstRow - groups.length, 0) < this.start || (firstRow + rows > end && !isWhole)) {
      if (this.wantedStart() !== this.start) this.refresh();
    }
  }

  private show(): void {
    const rows = groups.reduce((sum, [group]) => sum + this.page[group] + Math.sign(this.page[group]), 0);
    const nothing = this.filter.value ? 'No name contains that.' : 'Declare a param or a node, and its value appears here.';
    setText(this.empty, rows > 0 ? '' : nothing);
    this.grid.root.hidden = rows === 0;
    this.grid.show({
      rows,
      columns: 2,
      width: (column, { total }) => total * (shares[column + 1] ?? 0),
      cell: (row, column) => this.cell(row, column),
    });
  }

  /** A group's heading, or else a number in the page. */
  private entryAt(row: number): string | number {
    let place = row;
    let before = 0;
    for (const [group, heading] of groups) {
      if (this.page[group] === 0) continue;
      if (place-- === before) return heading;
      before += this.page[group];
      if (place < before) break;
    }
    return place - this.start;
  }

  private valueAt(row: number): Value | undefined {
    const entry = this.entryAt(row);
    return typeof entry === 'number' ? this.page.values[entry] : undefined;
  }

  private open({ row, column }: Place, focus: boolean): void {
    const value = this.valueAt(row);
    if (!value) return;
    if (value.shape.length > 0) this.host.choose(value.name);
    const range = (column === 0 ? value.range : undefined) ?? value.location.range;
    this.host.model.reveal({ uri: value.location.uri, range }, focus);
  }

  private press(event: KeyboardEvent): boolean {
    const { active, area } = this.grid.selection;
    if (event.key === 'Escape') {
      this.refusals.clear();
      this.grid.draw();
    } else if (shortcut(event) === 'c') {
      const line = (row: number) => Array.from({ length: area.columns }, (_, each) => this.cell(row, area.firstColumn + each)?.text ?? '');
      const text = Array.from({ length: area.rows }, (_, each) => line(area.firstRow + each).join('\t')).join('\n');
      void this.host.model.act('copyText', { text });
    } else if (event.key === 'Enter' && shortcut(event) === undefined && this.valueAt(active.row)?.shape.length) {
      this.open(active, false);
    } else {
      return false;
    }
    return true;
  }

  private cell(row: number, column: number): Cell | undefined {
    if (row < 0) return { text: ['Name', 'Value', 'Type'][column + 1] ?? '' };
    const entry = this.entryAt(row);
    if (typeof entry === 'string') return { text: column < 0 ? entry : '', style: 'heading' };
    const value = this.page.values[entry];
    if (!value) return undefined;
    const chosen = this.chosen.includes(value.name) ? 'chosen' : '';
    if (column !== 0) return column < 0 ? { text: value.name, style: chosen } : { text: value.type, style: `type ${chosen}` };
    const cell = { ...this.valueCell(value, row), mark: this.marks[entry] };
    const before = this.untried.get(value.name) ?? value.text;
    if (before !== value.text) return { ...cell, style: `${cell.style ?? ''} tried`, tooltip: `Without the what-if: ${before || 'it passes'}` };
    return withRefusal({ ...cell, style: `${cell.style ?? ''} ${chosen}` }, this.refusals.get(value.name));
  }

  private async type(name: string, row: number, typed: string): Promise<void> {
    this.refusals.delete(name);
    await this.host.model.ask('editCell', { name, at: [], text: typed }).catch((error: unknown) => {
      this.refusals.set(name, { reason: messageOf(error), typed });
    });
    this.grid.pointAt({ row, column: 0 });
  }

  private valueCell({ name, state, text, cells, source = '', editable }: Value, row: number): Cell {
    const commit = (typed: string) => {
      if (typed !== source || this.refusals.has(name)) void this.type(name, row, typed);
    };
    const edit = editable && this.host.model.whatIf === undefined ? { source, commit } : undefined;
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
