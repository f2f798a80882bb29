// The result of a slice, in the form of the server's grids.

import type { Grid, GridAxes, GridWindow, SliceValue } from '../src/protocol';
import { clamp } from './dom';

const mostChoices = 1000;

function elementText(element: SliceValue['data'][number] | undefined, unit: SliceValue['unit']): string {
  if (typeof element === 'object') return '{…}';
  const text = String(typeof element === 'number' ? Number(element.toPrecision(7)) : element);
  return unit ? `${text} ${unit}` : text;
}

function run(first: number, count: number, size: number): number[] {
  return Array.from({ length: clamp(size - first, 0, count) }, (_, each) => first + each);
}

/** As in MATLAB, the first two dimensions run down and across, and positions are numbered from 1. */
export function sliceGrid(value: SliceValue, view: GridAxes & GridWindow): Grid {
  const { size, data, unit } = value;
  const fits = (view.rowAxis ?? Infinity) < size.length && (view.columnAxis ?? Infinity) < size.length;
  const [rowAxis = 0, columnAxis = 1] = fits ? [view.rowAxis, view.columnAxis] : [];
  const at = size.map((extent, axis) => clamp(view.at?.[axis] ?? 0, 0, extent - 1));
  const label = (axis: number, position: number) => value.axes?.[axis]?.labels[position] ?? String(position + 1);
  const rows = run(view.firstRow, view.rows, size[rowAxis] ?? 0);
  const columns = run(view.firstColumn, view.columns, size[columnAxis] ?? 0);
  const offset = (row: number, column: number) =>
    size.reduceRight((sum, extent, axis) => {
      return sum * extent + (axis === rowAxis ? row : axis === columnAxis ? column : (at[axis] ?? 0));
    }, 0);
  return {
    axes: size.map((extent, axis) => ({
      name: value.axes?.[axis]?.name ?? `Dimension ${String(axis + 1)}`,
      size: extent,
      labels: run(0, mostChoices, extent).map((position) => label(axis, position)),
      chosen: label(axis, at[axis] ?? 0),
    })),
    rowAxis,
    columnAxis,
    at,
    firstRow: view.firstRow,
    firstColumn: view.firstColumn,
    rowLabels: rows.map((row) => label(rowAxis, row)),
    columnLabels: columns.map((column) => label(columnAxis, column)),
    cells: rows.map((row) => columns.map((column) => ({ text: elementText(data[offset(row, column)], unit) }))),
  };
}
