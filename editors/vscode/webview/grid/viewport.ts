// Which cells are in view. It scrolls by whole rows and columns, as a spreadsheet does.

import type { Area } from '../../src/protocol';
import { clamp, element, pixels } from '../dom';
import type { Point } from '../menu';
import type { Content, Place, Room } from './content';

/** They are also in grid.css. */
const rowHeight = 22;
const groupedHeaderHeight = 36;
const columnStep = 80;
/** Browsers cannot lay out much more. */
const mostPixels = 8_000_000;

/** Between the first line in view and a scroll position, along one direction. */
class Track {
  readonly step: number;

  constructor(
    readonly lastFirst = 0,
    size = 1,
  ) {
    this.step = Math.min(size, mostPixels / Math.max(lastFirst, 1));
  }

  first(scrolled: number): number {
    return clamp(Math.round(scrolled / this.step), 0, this.lastFirst);
  }
}

export class Viewport {
  readonly body = element('div', { class: 'rows', role: 'rowgroup' });
  private readonly extent = element('div', { role: 'presentation' }, this.body);
  readonly scroller = element('div', { class: 'scroller', role: 'grid', tabindex: '0' }, this.extent);
  /** How many rows fit. */
  page = 1;
  private room: Room = { total: 0, character: 7 };
  private down = new Track();
  private across = new Track();

  /** `share` is the most of the page's height to take. */
  constructor(
    private readonly content: () => Content,
    private readonly share: number,
  ) {}

  /** Its last column may be cut off. */
  get area(): Area {
    const firstRow = this.down.first(this.scroller.scrollTop);
    const firstColumn = this.across.first(this.scroller.scrollLeft);
    const { rows, columns } = this.content();
    let end = firstColumn;
    for (let used = this.width(-1); end < columns && used < this.room.total; ++end) used += this.width(end);
    return { firstRow, firstColumn, rows: Math.min(this.page, rows - firstRow), columns: end - firstColumn };
  }

  width(column: number): number {
    return clamp(Math.floor(this.content().width(column, this.room)), 1, this.room.total / 2);
  }

  layOut(): void {
    const { rows, columns } = this.content();
    const { scroller } = this;
    this.page = Math.min(rows, Math.max(Math.floor((window.innerHeight * this.share) / rowHeight) - 1, 4));
    this.down = new Track(rows - this.page, rowHeight);
    scroller.style.overflowY = this.down.lastFirst > 0 ? 'scroll' : 'hidden';
    this.room = { total: scroller.clientWidth, character: parseFloat(getComputedStyle(this.body).fontSize) * 0.61 };
    this.across = new Track(Math.max(this.firstShowing(columns - 1), 0), columnStep);
    scroller.style.overflowX = this.across.lastFirst > 0 ? 'scroll' : 'hidden';
    const borderAndScrollbar = scroller.offsetHeight - scroller.clientHeight;
    const height = this.headerHeight + this.page * rowHeight;
    this.body.style.width = pixels(this.room.total);
    scroller.style.height = pixels(height + borderAndScrollbar);
    this.extent.style.width = pixels(this.room.total + this.across.lastFirst * this.across.step);
    this.extent.style.height = pixels(height + this.down.lastFirst * this.down.step);
  }

  /** Scrolls no further than it takes. */
  reach({ row, column }: Place): void {
    const { firstRow, firstColumn } = this.area;
    const top = row < 0 ? firstRow : clamp(firstRow, row - this.page + 1, row);
    const left = column < 0 ? firstColumn : clamp(firstColumn, this.firstShowing(column), column);
    this.scroller.scrollTo(left * this.across.step, top * this.down.step);
  }

  /** The cell under a point, or beyond the view's edge, the next one there. */
  placeAt({ x, y }: Point): Place {
    const { left, top } = this.body.getBoundingClientRect();
    const { firstRow, firstColumn } = this.area;
    const below = y - top - this.headerHeight;
    let column = firstColumn - 1;
    for (let edge = left + this.width(-1); edge <= Math.min(x, left + this.room.total); edge += this.width(column)) ++column;
    return { row: firstRow + clamp(Math.floor(below / rowHeight), -1, this.page), column };
  }

  private get headerHeight(): number {
    return this.content().hasGroups ? groupedHeaderHeight : rowHeight;
  }

  /** The least first column with which this one is wholly in view. */
  private firstShowing(column: number): number {
    let first = column;
    let used = this.width(-1) + this.width(column);
    while (first > 0 && (used += this.width(first - 1)) <= this.room.total) --first;
    return first;
  }
}
