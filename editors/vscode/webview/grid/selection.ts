import type { Area } from '../../src/protocol';
import { clamp } from '../dom';
import type { Content, Place } from './content';

export function contains(area: Area, { row, column }: Place): boolean {
  const { firstRow, firstColumn, rows, columns } = area;
  return row >= firstRow && row < firstRow + rows && column >= firstColumn && column < firstColumn + columns;
}

/** A range of cells between two corners, and the active cell within it. */
export class Selection {
  active: Place = { row: 0, column: 0 };
  /** The corner that Shift moves. */
  extent = this.active;
  private anchor = this.active;
  /** Where a run of Tabs began, to which Enter returns. */
  private tabbedFrom: number | undefined;

  constructor(private readonly content: () => Content) {}

  get area(): Area {
    const { anchor, extent } = this;
    return {
      firstRow: Math.min(anchor.row, extent.row),
      firstColumn: Math.min(anchor.column, extent.column),
      rows: Math.abs(anchor.row - extent.row) + 1,
      columns: Math.abs(anchor.column - extent.column) + 1,
    };
  }

  get isRange(): boolean {
    return this.area.rows * this.area.columns > 1;
  }

  /** The last that has data. */
  get lastRow(): number {
    const { rows, hasNewRow } = this.content();
    return rows - (hasNewRow ? 2 : 1);
  }

  moveTo(place: Place): void {
    this.active = this.anchor = this.extent = this.within(place);
    this.tabbedFrom = undefined;
  }

  extendTo({ row, column }: Place): void {
    this.extent = this.within({ row: Math.min(row, Math.max(this.lastRow, this.anchor.row)), column });
    if (!contains(this.area, this.active)) this.active = this.anchor;
  }

  /** The active cell stays, if it is inside. */
  cover({ firstRow, firstColumn, rows, columns }: Area): void {
    const { active } = this;
    this.moveTo({ row: firstRow, column: firstColumn });
    this.extendTo({ row: firstRow + rows - 1, column: firstColumn + columns - 1 });
    if (contains(this.area, active)) this.active = active;
  }

  /** As Enter and Tab do: round a range, or else to the neighbour. */
  advance(key: 'Enter' | 'Tab', step: 1 | -1): void {
    const { row, column } = this.active;
    if (this.isRange) {
      const { firstRow, firstColumn, rows, columns } = this.area;
      const [down, across] = [row - firstRow, column - firstColumn];
      const next = ((key === 'Enter' ? across * rows + down : down * columns + across) + step + rows * columns) % (rows * columns);
      const [nextDown, nextAcross] = key === 'Enter' ? [next % rows, Math.floor(next / rows)] : [Math.floor(next / columns), next % columns];
      this.active = { row: firstRow + nextDown, column: firstColumn + nextAcross };
    } else if (key === 'Enter') {
      this.moveTo({ row: row + step, column: this.tabbedFrom ?? column });
    } else {
      const from = this.tabbedFrom ?? column;
      this.moveTo({ row, column: column + step });
      this.tabbedFrom = from;
    }
  }

  /** After the content has changed its size. */
  fit(): void {
    this.active = this.within(this.active);
    this.anchor = this.within(this.anchor);
    this.extent = this.within(this.extent);
  }

  private within({ row, column }: Place): Place {
    const { rows, columns } = this.content();
    return { row: clamp(row, 0, rows - 1), column: clamp(column, -1, columns - 1) };
  }
}
