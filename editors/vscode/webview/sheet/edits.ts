// Sends a sheet's edits, and keeps track of those on their way and those that were refused.

import type { Area, CellChange, CellEdits, Reshape } from '../../src/protocol';
import { button, counted, element } from '../dom';
import type { Place } from '../grid/content';
import type { Grid } from '../grid/grid';
import { keyOf, type Refusal } from '../grid/refusals';
import { messageOf, type Model } from '../model';
import { cellOf, type SheetSource } from './source';

export class SheetEdits {
  /** What the last edit did, or left out. */
  readonly notice = element('p', { class: 'note', role: 'status' });
  /** By `keyOf`. */
  readonly onTheirWay = new Map<string, { text: string }>();
  readonly refusals = new Map<string, Refusal>();

  constructor(
    private readonly model: Model,
    private readonly source: SheetSource,
    private readonly grid: Grid,
  ) {}

  /** Why nothing can be edited now; undefined if it can. */
  get lock(): string | undefined {
    if (this.source.sliced) return 'This is the result of a slice. Empty the box below to edit the table.';
    if (this.model.whatIf !== undefined) return 'These are the values of a what-if. Apply it or clear it first.';
    return this.source.problem || undefined;
  }

  /** Whether the sheet is written out in this file, so that it can gain rows and slots. */
  get isWritten(): boolean {
    const { sheet } = this.source;
    if (!sheet || this.lock !== undefined) return false;
    const isInput = sheet.values[0]?.kind === 'param' && sheet.area.firstColumn > 0;
    return isInput || sheet.cells.some((cells) => cells.some(({ editable }) => editable));
  }

  dismiss(): void {
    this.refusals.clear();
    this.notice.replaceChildren();
    this.grid.draw();
  }

  refuse(place: Place, reason: string, typed?: string): void {
    // Only one that keeps what was typed needs to outlast the next.
    for (const [key, refusal] of this.refusals) if (refusal.typed === undefined) this.refusals.delete(key);
    this.refusals.set(keyOf(place), { reason, typed });
    this.grid.pointAt(place);
  }

  async type(place: Place, text: string): Promise<void> {
    const key = keyOf(place);
    const isSame = !this.onTheirWay.has(key) && text === cellOf(this.source.sheet, place)?.source;
    const mine = { text };
    this.refusals.delete(key);
    if (!isSame) this.onTheirWay.set(key, mine);
    this.grid.draw();
    if (isSame) return;
    const area = { firstRow: place.row, firstColumn: place.column, rows: 1, columns: 1 };
    const reason = await this.model.ask('editCells', { ...this.source.shownParams, area, text }).then(({ refusals }) => refusals?.[0]?.reason, messageOf);
    if (reason === undefined) await this.source.reloaded();
    else this.refuse(place, reason, text);
    if (this.onTheirWay.get(key) === mine) this.onTheirWay.delete(key);
    this.grid.draw();
  }

  /** One edit of a range, and so one step of undo. */
  async change(area: Area, change: CellChange & { force?: boolean }): Promise<void> {
    const { selection } = this.grid;
    const { active } = selection;
    this.dismiss();
    try {
      if (this.lock !== undefined) throw new Error(this.lock);
      const result = await this.model.ask('editCells', { ...this.source.shownParams, ...change, area });
      if ('paste' in change && result.area && result.area.rows > 0 && selection.active === active) selection.cover(result.area);
      this.report(result, () => void this.change(area, { ...change, ...(result.paste === undefined ? {} : { paste: result.paste }), force: true }));
      this.grid.selectionChanged();
    } catch (error) {
      this.refuse(active, messageOf(error));
    }
  }

  /** `then` is the cell to go on from. Resolves to whether the change was made, once it is in view. */
  async reshape(change: Reshape, at: Place, then?: Place): Promise<boolean> {
    try {
      if (this.lock !== undefined) throw new Error(this.lock);
      const { name, unit, notice } = await this.model.ask('reshape', { ...this.source.params, ...change });
      this.source.name = name;
      if (unit) this.source.setUnit(unit.name, unit.unit);
      // A last row moves no other cell.
      if (change.action === 'addRow' && change.row === undefined) this.refusals.delete(keyOf(at));
      else this.refusals.clear();
      this.notice.replaceChildren(notice ?? '');
      await this.source.reloaded();
      if (then) this.grid.select(then);
      return true;
    } catch (error) {
      this.refuse(at, messageOf(error));
      return false;
    }
  }

  private report({ changed, refusals = [], notice }: CellEdits, force: () => void): void {
    for (const { reason, ...place } of refusals) this.refusals.set(keyOf(place), { reason });
    if (refusals[0]) this.grid.pointAt(refusals[0]);
    const formulas = refusals.filter(({ formula }) => formula).length;
    const sentences = [
      changed !== undefined && (changed === 0 ? 'No cell changed.' : `${counted(changed, 'cell')} changed.`),
      refusals.length > formulas && `${counted(refusals.length - formulas, 'cell')} refused.`,
      formulas > 0 && `${counted(formulas, 'formula')} kept.`,
      notice,
    ];
    this.notice.replaceChildren(sentences.filter(Boolean).join(' '));
    if (formulas === 0) return;
    const overwrite = () => {
      this.grid.focus();
      force();
    };
    this.notice.append(button(formulas === 1 ? 'Overwrite the Formula' : 'Overwrite the Formulas', 'Make this edit in those cells too', overwrite));
  }
}
