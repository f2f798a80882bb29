// Clicking, dragging a range, and dragging the fill handle.

import type { Area } from '../../src/protocol';
import { consume, isMac } from '../dom';
import type { Point } from '../menu';
import type { Place } from './content';
import { placeOf } from './drawing';
import type { Grid } from './grid';
import { contains } from './selection';

/** In pixels, from a cell's right and lower edges. */
const handleSize = 7;
const dropDownSize = 18;
/** In milliseconds, between the steps of scrolling while the pointer rests beyond an edge. */
const scrollInterval = 60;

function cellUnder({ target }: MouseEvent): Element | null {
  return (target as Element).closest('[aria-colindex]');
}

/** Follows the pointer until its button is let go. */
function drag(grid: Grid, start: Point, over: (place: Place) => void, end: () => void): void {
  let point: Point | undefined;
  const step = () => {
    if (point) over(grid.viewport.placeAt(point));
  };
  const timer = setInterval(step, scrollInterval);
  const listening = new AbortController();
  const { signal } = listening;
  const move = ({ x, y }: MouseEvent) => {
    if (!point && Math.hypot(x - start.x, y - start.y) < 4) return;
    point = { x, y };
    const place = grid.viewport.placeAt(point);
    if (contains(grid.viewport.area, place)) over(place);
  };
  const stop = () => {
    clearInterval(timer);
    listening.abort();
    step();
    end();
  };
  window.addEventListener('mousemove', move, { signal });
  window.addEventListener('mouseup', stop, { signal });
  window.addEventListener('blur', stop, { signal });
}

function dragHandle(grid: Grid, start: Point): void {
  const source = grid.selection.area;
  let filled: { area: Area; direction: 'down' | 'right' } | undefined;
  const over = (place: Place) => {
    const down = Math.min(place.row, grid.selection.lastRow) - (source.firstRow + source.rows - 1);
    const right = Math.min(place.column, grid.content.columns - 1) - (source.firstColumn + source.columns - 1);
    // The source's last row or column is what is repeated.
    if (down <= 0 && right <= 0) filled = undefined;
    else if (down >= right) filled = { area: { ...source, firstRow: source.firstRow + source.rows - 1, rows: down + 1 }, direction: 'down' };
    else filled = { area: { ...source, firstColumn: source.firstColumn + source.columns - 1, columns: right + 1 }, direction: 'right' };
    grid.selection.cover(filled?.area ?? source);
    grid.selectionChanged(place);
  };
  drag(grid, start, over, () => {
    if (filled) grid.owner.fill?.(filled.area, filled.direction);
  });
}

function dragColumns(grid: Grid, event: MouseEvent, { column }: Place): void {
  const { selection } = grid;
  const from = event.shiftKey ? selection.active.column : column;
  const over = ({ column: to }: Place) => {
    selection.moveTo({ row: 0, column: from });
    selection.extendTo({ row: Infinity, column: to });
    grid.selectionChanged({ row: -1, column: selection.extent.column });
  };
  over({ row: -1, column: column < 0 ? Infinity : column });
  if (column >= 0) drag(grid, event, over, () => undefined);
}

function press(grid: Grid, event: MouseEvent, node: Element): void {
  const { selection, owner } = grid;
  const place = placeOf(node);
  const { right, bottom } = node.getBoundingClientRect();
  const has = (name: string) => node.classList.contains(name);
  if ((event.target as Element).classList.contains('unit')) {
    owner.chooseUnit?.(place.column);
  } else if (place.row < 0) {
    if (event.detail > 1 && place.column >= 0) owner.renameColumn?.(place.column);
    else dragColumns(grid, event, place);
  } else if (owner.fill && has('corner') && right - event.x <= handleSize && bottom - event.y <= handleSize) {
    dragHandle(grid, event);
  } else if (event.detail > 1 || (has('selected') && has('choice') && right - event.x <= dropDownSize)) {
    // The second click of two is on the same cell, even if the first has scrolled it.
    if (grid.content.cell(selection.active.row, selection.active.column)?.edit) grid.edit('changing');
    else owner.open(selection.active, true);
  } else {
    const over = (to: Place) => {
      selection.extendTo(to);
      grid.selectionChanged(selection.extent);
    };
    if (!event.shiftKey) selection.moveTo(place);
    over(place);
    drag(grid, event, over, () => {
      if (!selection.isRange) owner.open(place, false);
    });
  }
}

export function followMouse(grid: Grid): void {
  const { body, scroller } = grid.viewport;
  body.addEventListener('mousedown', (event) => {
    const node = cellUnder(event);
    // On macOS, a click with Ctrl opens the context menu, which needs the selection as it is.
    if (!node || event.button !== 0 || (event.ctrlKey && isMac())) return;
    // The browser would take the focus from a box that this opens.
    event.preventDefault();
    grid.focus();
    press(grid, event, node);
  });
  scroller.addEventListener('contextmenu', (event) => {
    consume(event);
    grid.focus();
    const node = cellUnder(event);
    const { selection } = grid;
    const place = node ? placeOf(node) : selection.active;
    if (place.row < 0 ? place.column !== selection.active.column : !contains(selection.area, place)) {
      selection.moveTo(place);
      if (place.row < 0) selection.extendTo({ ...place, row: Infinity });
      grid.selectionChanged();
    }
    // The keyboard's menu key has no cell under it.
    const cell = node ? undefined : grid.drawing.nodeAt(place)?.getBoundingClientRect();
    grid.owner.menu(place, cell ? { x: cell.left, y: cell.bottom } : event);
  });
}
