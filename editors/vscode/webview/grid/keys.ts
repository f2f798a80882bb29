// The keys that move, select and begin an edit, as in Excel.

import { isCharacter, shortcut } from '../dom';
import type { Place } from './content';
import type { Grid } from './grid';

function destination(event: KeyboardEvent, grid: Grid): Place | undefined {
  const { active, extent, lastRow } = grid.selection;
  const { row, column } = event.shiftKey ? extent : active;
  const far = shortcut(event) !== undefined;
  const { page } = grid.viewport;
  switch (event.key) {
    case 'ArrowUp':
      return { row: far ? 0 : row - 1, column };
    case 'ArrowDown':
      return { row: far && row < lastRow ? lastRow : row + 1, column };
    case 'ArrowLeft':
      return { row, column: far && column > 0 ? 0 : column - 1 };
    case 'ArrowRight':
      return { row, column: far ? Infinity : column + 1 };
    // With Ctrl, these two switch VS Code's tabs.
    case 'PageUp':
      return far ? undefined : { row: row - page, column };
    case 'PageDown':
      return far ? undefined : { row: Math.min(row + page, Math.max(row, lastRow)), column };
    case 'Home':
      return { row: far ? 0 : row, column: row > lastRow && !far ? -1 : 0 };
    case 'End':
      return { row: far ? lastRow : row, column: Infinity };
    default:
      return undefined;
  }
}

function select(event: KeyboardEvent, grid: Grid): boolean {
  const { selection } = grid;
  const { area, lastRow } = selection;
  const wholeRows = { firstColumn: -1, columns: grid.content.columns + 1 };
  const wholeColumns = { firstRow: 0, rows: lastRow + 1 };
  if (shortcut(event) === 'a') selection.cover({ ...wholeRows, ...wholeColumns });
  else if (shortcut(event) === ' ') selection.cover({ ...area, ...wholeColumns });
  else if (event.key === ' ' && event.shiftKey) selection.cover({ ...area, ...wholeRows });
  else return false;
  grid.selectionChanged();
  return true;
}

/** Returns whether the key was taken. */
export function pressKey(event: KeyboardEvent, grid: Grid): boolean {
  const { key, shiftKey, altKey } = event;
  const { selection } = grid;
  if (select(event, grid)) return true;
  const place = altKey ? undefined : destination(event, grid);
  if (place) {
    if (shiftKey) selection.extendTo(place);
    else selection.moveTo(place);
    grid.selectionChanged(selection.extent);
  } else if (shortcut(event) === 'Enter' || key === ' ') {
    grid.owner.open(selection.active, key === 'Enter');
  } else if (shortcut(event) !== undefined) {
    return false;
  } else if (key === 'Enter' || key === 'Tab') {
    selection.advance(key, shiftKey ? -1 : 1);
    grid.selectionChanged(selection.active);
  } else if (key === 'F2' || (key === 'ArrowDown' && altKey)) {
    grid.edit('changing');
  } else if (key === 'Backspace' || isCharacter(event)) {
    grid.edit('typing', key === 'Backspace' ? '' : key);
  } else {
    // An accent or an input method goes on in the box.
    if (key === 'Dead' || key === 'Process') grid.edit('typing');
    return false;
  }
  return true;
}
