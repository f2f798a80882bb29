// What a grid shows, and what it tells its owner.

import type { Area } from '../../src/protocol';
import type { Mark } from '../addon';
import type { Point } from '../menu';

/** Row -1 holds the headers of the columns, and column -1 those of the rows. */
export interface Place {
  row: number;
  column: number;
}

export interface Edit {
  source: string;
  /** For a drop-down. */
  choices?: string[];
  placeholder?: string;
  /** `area` is the selection, if the text is meant for all of it. */
  commit(text: string, area?: Area): void;
}

export interface Cell {
  text: string;
  /** Class names. */
  style?: string;
  tooltip?: string;
  /** A header's group, which is named where it starts, and at the edge of the view. */
  group?: string;
  startsGroup?: boolean;
  /** A header's unit, which can be clicked. */
  unit?: string;
  mark?: Mark;
  /** Why what was put into it has been refused. */
  refusal?: string;
  edit?: Edit;
}

/** In pixels. */
export interface Room {
  total: number;
  character: number;
}

export interface Content {
  rows: number;
  columns: number;
  /** The last row only invites a new one, so jumps and selections stop before it. */
  hasNewRow?: boolean;
  /** The columns' headers take two lines. */
  hasGroups?: boolean;
  width(column: number, room: Room): number;
  cell(row: number, column: number): Cell | undefined;
}

export interface Owner {
  /** After each drawing. */
  viewed(): void;
  selected?(): void;
  /** On a click or Space. With `focus`, the user wants to go on in the source. */
  open(place: Place, focus: boolean): void;
  /** It gets each key first, and returns whether it has taken it. */
  press(event: KeyboardEvent): boolean;
  menu(place: Place, point: Point): void;
  /** The user has typed into a cell that has no `edit`. */
  readOnly?(place: Place): void;
  /** The fill handle has been dragged to the end of this area. */
  fill?(area: Area, direction: 'down' | 'right'): void;
  chooseUnit?(column: number): void;
  renameColumn?(column: number): void;
}
