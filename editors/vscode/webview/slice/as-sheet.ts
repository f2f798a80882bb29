// The result of a slice, in the form of the server's sheets. As in MATLAB, positions are numbered from 1.

import type { Area, Sheet, SliceValue } from '../../src/protocol';
import { clamp } from '../dom';

function run(first: number, count: number, size: number): number[] {
  return Array.from({ length: clamp(size - first, 0, count) }, (_, each) => first + each);
}

/** The second dimension runs across unless another is chosen, and those after the first choose sections. */
class SliceLayout {
  readonly across: number;
  readonly down: number[];
  readonly rows: number;
  readonly columns: number;

  constructor(
    private readonly value: SliceValue,
    chosen = 1,
  ) {
    this.across = Math.min(chosen, value.size.length - 1);
    this.down = [...value.size.keys()].filter((axis) => axis !== this.across).reverse();
    this.rows = this.down.reduce((count, axis) => count * this.extent(axis), 1);
    this.columns = this.extent(this.across);
  }

  extent(axis: number): number {
    return this.value.size[axis] ?? 1;
  }

  name(axis: number): string {
    return this.value.axes?.[axis]?.name ?? `Dimension ${String(axis + 1)}`;
  }

  label(axis: number, position: number): string {
    return this.value.axes?.[axis]?.labels[position] ?? String(position + 1);
  }

  positions(row: number, column: number): number[] {
    const at = this.value.size.map(() => column);
    let rest = row;
    for (const axis of [...this.down].reverse()) {
      at[axis] = rest % this.extent(axis);
      rest = Math.floor(rest / this.extent(axis));
    }
    return at;
  }

  rowLabels(row: number): string[] {
    const at = this.positions(row, 0);
    return this.down.map((axis) => this.label(axis, at[axis] ?? 0));
  }

  text(row: number, column: number, digits: number): string {
    const offset = this.positions(row, column).reduceRight((sum, position, axis) => sum * this.extent(axis) + position, 0);
    const element = this.value.data[offset];
    return typeof element === 'object' ? '{…}' : String(typeof element === 'number' ? Number(element.toPrecision(digits)) : element);
  }
}

export function sliceAsSheet(value: SliceValue, area: Area, across?: number): Sheet {
  const layout = new SliceLayout(value, across);
  const rows = run(area.firstRow, area.rows, layout.rows);
  const columns = run(area.firstColumn, area.columns, layout.columns);
  const { name, size, unit } = value;
  const labels = rows.map((row) => layout.rowLabels(row));
  return {
    name,
    rows: layout.rows,
    columns: layout.columns,
    axes: layout.down.map((axis) => ({ name: layout.name(axis), size: layout.extent(axis), labelled: false })),
    across: layout.across,
    ownAxes: size.map((_, axis) => layout.name(axis)),
    values: [{ name, kind: 'node', type: size.join(' × '), firstColumn: 0, columns: layout.columns, down: layout.down, unit: unit ?? undefined }],
    results: [],
    area: { ...area, rows: rows.length, columns: columns.length },
    rowLabels: labels.map((each) => each.at(-1) ?? ''),
    sections: layout.down.length > 1 ? labels.map((each) => each.slice(0, -1).join(', ')) : undefined,
    columnLabels: columns.map((column) => layout.label(layout.across, column)),
    cells: rows.map((row) => columns.map((column) => ({ at: layout.positions(row, column), text: layout.text(row, column, 7) }))),
  };
}

/** An area with tabs, and all its digits. A text that a spreadsheet would run as a formula starts with `'`. */
export function sliceText(value: SliceValue, area: Area, across?: number): string {
  const layout = new SliceLayout(value, across);
  const field = (text: string) => (/^[=+\-@]/.test(text) && Number.isNaN(Number(text)) ? `'${text}` : text).replaceAll(/[\t\r\n]/g, ' ');
  const line = (row: number) =>
    run(area.firstColumn, area.columns, layout.columns).flatMap((column) => (column < 0 ? layout.rowLabels(row) : layout.text(row, column, 17)));
  return run(area.firstRow, area.rows, layout.rows).reduce((text, row) => `${text}${line(row).map(field).join('\t')}\n`, '');
}
