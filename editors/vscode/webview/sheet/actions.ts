// What a user can do to a sheet's selection, by key or from a menu.

import type { Reshape, SheetValue } from '../../src/protocol';
import { keyNames, shortcut } from '../dom';
import type { Place } from '../grid/content';
import type { Grid } from '../grid/grid';
import type { Item } from '../menu';
import { messageOf, type Model } from '../model';
import { sliceText } from '../slice/as-sheet';
import type { SheetEdits } from './edits';
import { type SheetSource, valueOf } from './source';

export class SheetActions {
  constructor(
    private readonly model: Model,
    private readonly source: SheetSource,
    private readonly edits: SheetEdits,
    private readonly grid: Grid,
  ) {}

  /** Returns whether the key was taken. */
  press(event: KeyboardEvent): boolean {
    const { key, altKey, shiftKey } = event;
    const { active, area } = this.grid.selection;
    const pressed = shortcut(event);
    if (pressed === 'c') void this.copy();
    else if (pressed === 'x') this.cut();
    else if (pressed === 'v') void this.edits.change(area, { paste: true });
    else if (pressed === 'd' || pressed === 'r') void this.edits.change(area, { fill: pressed === 'd' ? 'down' : 'right' });
    // With Cmd held, macOS reports the key without its Shift.
    else if (pressed === '+' || (pressed === '=' && shiftKey)) this.insertRow(area.firstRow);
    else if (pressed === '-') this.removeRows();
    else if (key === 'Delete') this.clear();
    else if (key === 'Escape') this.edits.dismiss();
    else if (altKey && shiftKey && (key === 'ArrowUp' || key === 'ArrowDown')) this.moveRow(active, key === 'ArrowUp' ? -1 : 1);
    else if (altKey && shiftKey && (key === 'ArrowLeft' || key === 'ArrowRight')) this.moveSlot(active, key === 'ArrowLeft' ? -1 : 1);
    else return false;
    return true;
  }

  menu(place: Place): Item[][] {
    const { area } = this.grid.selection;
    const value = valueOf(this.source.sheet, place.column);
    const { isWritten } = this.edits;
    const item = (label: string, run: () => unknown, keys?: string): Item => ({ label, run, keys: keys && keyNames(keys) });
    const when = (holds: unknown, ...items: Item[]) => (holds ? items : []);
    const isRow = isWritten && place.row >= 0 && place.row < (this.source.sheet?.rows ?? 0);
    return [
      [
        item('Copy', () => this.copy(), 'Ctrl+C'),
        ...when(
          isWritten,
          item('Paste', () => this.edits.change(area, { paste: true }), 'Ctrl+V'),
          item('Fill Down', () => this.edits.change(area, { fill: 'down' }), 'Ctrl+D'),
        ),
      ],
      when(
        isRow,
        item('Insert Row Above', this.insertRow.bind(this, place.row), 'Ctrl++'),
        ...when(this.isLabelled, item('Rename Row', this.askForLabel.bind(this, place.row))),
        item('Move Row Up', this.moveRow.bind(this, place, -1), 'Alt+Shift+↑'),
        item('Move Row Down', this.moveRow.bind(this, place, 1), 'Alt+Shift+↓'),
        item(area.rows > 1 ? `Remove ${String(area.rows)} Rows` : 'Remove Row', this.removeRows.bind(this), 'Ctrl+-'),
      ),
      when(
        isWritten && value && !value.result,
        item('Add Column', this.addSlot.bind(this, place.column)),
        item('Rename Column', this.renameColumn.bind(this, place.column)),
        item('Move Column Left', this.moveSlot.bind(this, place, -1), 'Alt+Shift+←'),
        item('Move Column Right', this.moveSlot.bind(this, place, 1), 'Alt+Shift+→'),
        item('Remove Column', this.reshape.bind(this, { action: 'removeSlot', column: place.column }, place, undefined)),
      ),
      [
        ...when(value?.quantity, item('Choose Unit', () => this.chooseUnit(place.column))),
        ...when(value?.result, item('Hide This Result', this.toggleResult.bind(this, value?.name ?? ''))),
      ],
    ];
  }

  resultsMenu(): Item[][] {
    const { results = true, hidden = [] } = this.source.options;
    const names = this.source.sheet?.results ?? [];
    const toggleAll = () => {
      this.source.setOptions({ results: !results });
    };
    const each = names.map((name) => ({ label: name, checked: !hidden.includes(name), run: this.toggleResult.bind(this, name) }));
    return [[{ label: 'Show Results', checked: results, run: toggleAll }], results ? each : []];
  }

  async copy(area = this.grid.selection.area): Promise<void> {
    const { sliced, across } = this.source;
    const copying = sliced
      ? this.model.act('copyText', { text: sliceText(sliced, area, across) })
      : this.model.act('copyCells', { ...this.source.shownParams, area });
    if (await copying) this.edits.notice.replaceChildren('Copied.');
  }

  /** Goes to the line below the last row. */
  addRow(): void {
    this.grid.focus();
    const row = this.source.sheet?.rows ?? 0;
    this.grid.select({ row, column: this.isLabelled ? -1 : 0 });
    if (this.isLabelled) this.grid.edit('typing');
    else this.reshape({ action: 'addRow' }, { row, column: 0 });
  }

  typeIntoNewRow(place: Place, text: string): void {
    const adding = this.edits.reshape({ action: 'addRow', text }, place);
    // If the label is refused, the keys that follow land on the same empty line, and can do no harm.
    const typing = adding.then((isAdded) => {
      if (isAdded && place.column >= 0) void this.edits.type(place, text);
      return true;
    });
    this.grid.hold(typing);
  }

  renameRow(place: Place, text: string): void {
    this.reshape({ action: 'renameRow', row: place.row, text }, place);
  }

  /** After the slot of a column, or else last. */
  addSlot(column?: number): void {
    const slots = this.source.sheet?.values.filter(({ result }) => !result) ?? [];
    const value = column === undefined ? slots.at(-1) : valueOf(this.source.sheet, column);
    if (!value) return;
    const next = value.firstColumn + value.columns;
    const header = { row: -1, column: next - 1 };
    const commit = (text: string) => {
      this.reshape({ action: 'addSlot', column: header.column, text }, header, { row: 0, column: next });
    };
    this.grid.ask(header, { source: '', placeholder: 'cost (USD), n (Int), ok (Bool)', commit });
  }

  renameColumn(column: number): void {
    const value = valueOf(this.source.sheet, column);
    if (!value) return;
    const commit = (text: string) => {
      if (text !== value.name) this.reshape({ action: 'renameSlot', column, text }, { row: -1, column });
    };
    this.grid.ask({ row: -1, column }, { source: value.name, commit });
  }

  async chooseUnit(column: number): Promise<void> {
    const value = valueOf(this.source.sheet, column);
    if (!value?.quantity) return;
    const header = { row: -1, column };
    const own = 'as written';
    try {
      const { units } = await this.model.ask('units', { name: value.name });
      const commit = (unit: string) => void this.setUnit(value, header, unit === own ? undefined : unit);
      this.grid.ask(header, { source: value.unit ?? '', choices: [own, ...units], placeholder: 'Any unit', commit });
    } catch (error) {
      this.edits.refuse(header, messageOf(error));
    }
  }

  private get isLabelled(): boolean {
    return this.source.sheet?.axes.at(-1)?.labelled === true;
  }

  private reshape(change: Reshape, at: Place, then?: Place): void {
    this.grid.hold(this.edits.reshape(change, at, then));
  }

  private async setUnit({ name }: SheetValue, header: Place, unit: string | undefined): Promise<void> {
    const { units } = this.source.options;
    this.source.setUnit(name, unit);
    const loading = this.source.reloaded();
    this.grid.hold(loading.then(() => true));
    await loading;
    const problem = valueOf(this.source.sheet, header.column)?.unitProblem;
    if (problem === undefined) return;
    this.source.setOptions({ units });
    this.edits.refuse(header, problem);
  }

  private toggleResult(name: string): void {
    const { hidden = [] } = this.source.options;
    this.source.setOptions({ hidden: hidden.includes(name) ? hidden.filter((each) => each !== name) : [...hidden, name] });
  }

  private cut(): void {
    void this.copy();
    this.clear();
  }

  private clear(): void {
    const { active, area } = this.grid.selection;
    if (area.firstColumn + area.columns > 0) void this.edits.change(area, { clear: true });
    else this.edits.refuse(active, `To remove rows, press ${keyNames('Ctrl+-')} or use the context menu.`);
  }

  private askForLabel(row: number): void {
    this.grid.select({ row, column: -1 });
    this.grid.edit('question');
  }

  private insertRow(row: number): void {
    const label = { row, column: -1 };
    const commit = (text?: string) => {
      this.reshape({ action: 'addRow', row, text }, label, { row, column: 0 });
    };
    if (this.isLabelled) this.grid.ask(label, { source: '', placeholder: 'Label of the new row', commit });
    else commit();
  }

  private removeRows(): void {
    const { active, area } = this.grid.selection;
    this.reshape({ action: 'removeRow', row: area.firstRow, count: area.rows }, active, { ...active, row: area.firstRow });
  }

  private moveRow(place: Place, step: 1 | -1): void {
    const to = place.row + step;
    if (to >= 0) this.reshape({ action: 'moveRow', row: place.row, to }, place, { ...place, row: to });
  }

  private moveSlot(place: Place, step: 1 | -1): void {
    const value = valueOf(this.source.sheet, place.column);
    const to = value ? (step < 0 ? value.firstColumn - 1 : value.firstColumn + value.columns) : -1;
    const passed = valueOf(this.source.sheet, to);
    if (passed) this.reshape({ action: 'moveSlot', column: place.column, to }, place, { ...place, column: place.column + step * passed.columns });
  }
}
