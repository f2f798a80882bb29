import type { Cell, Edit, Place } from './content';

export interface Refusal {
  reason: string;
  /** What was typed, which stays to be corrected. */
  typed?: string;
}

export function keyOf({ row, column }: Place): string {
  return `${String(row)},${String(column)}`;
}

export function withRefusal(cell: Cell, refusal: Refusal | undefined): Cell {
  if (!refusal) return cell;
  const { reason, typed } = refusal;
  if (typed === undefined) return { ...cell, refusal: reason };
  const edit: Edit | undefined = cell.edit && { ...cell.edit, source: typed };
  return { ...cell, text: typed, style: 'untaken', refusal: reason, edit };
}
