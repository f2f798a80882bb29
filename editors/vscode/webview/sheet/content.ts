// A sheet's window, as the cells of a grid.

import type { Area, Sheet, SheetCell } from '../../src/protocol';
import { clamp } from '../dom';
import type { Cell, Content, Edit, Place, Room } from '../grid/content';
import { keyOf, withRefusal } from '../grid/refusals';
import type { SheetActions } from './actions';
import type { SheetEdits } from './edits';
import { cellOf, type SheetSource, targetOf, valueOf } from './source';

const cellPadding = 14;
const newRowText = '+ new row';

function longest(texts: (string | undefined)[]): number {
  return texts.reduce((most, text) => Math.max(most, text?.length ?? 0), 0);
}

function stateStyle({ state, text }: SheetCell): string {
  if (text !== undefined) return '';
  return state === 'failed' ? 'fail' : state === 'unfinished' ? 'unfinished' : 'stale';
}

export class SheetContent implements Content {
  rows = 0;
  columns = 0;
  hasNewRow = false;
  readonly hasGroups = true;
  /** In characters. */
  sectionWidth = 0;
  /** In characters, by column. They only grow, so that columns hold still while scrolling and typing. */
  private readonly widths = new Map<number, number>();
  /** The last text of each cell in the window, by its labels, for while a mistake elsewhere takes its value away. */
  private remembered = new Map<string, string | undefined>();

  constructor(
    private readonly source: SheetSource,
    private readonly edits: SheetEdits,
    private readonly actions: SheetActions,
  ) {}

  adopt(sheet: Sheet, isOther: boolean): void {
    if (isOther || sheet.columns !== this.columns) this.widths.clear();
    if (isOther) this.sectionWidth = 0;
    this.hasNewRow = this.edits.isWritten;
    this.rows = sheet.rows + (this.hasNewRow ? 1 : 0);
    this.columns = sheet.columns;
    const { firstRow, firstColumn, rows, columns } = sheet.area;
    const remembered = new Map<string, string | undefined>();
    for (let column = firstColumn; column < firstColumn + columns; ++column) {
      const { text, unit = '', group = '' } = this.header(sheet, column);
      let width = Math.max(text.length + unit.length, Math.ceil(group.length / (valueOf(sheet, column)?.columns ?? 1)), 5);
      for (let row = firstRow; row < firstRow + rows; ++row) {
        const key = this.nameOf(sheet, { row, column });
        const cell = cellOf(sheet, { row, column });
        remembered.set(key, cell?.text ?? this.remembered.get(key));
        const mark = this.source.marks.get(cell)?.text;
        width = Math.max(width, (cell?.text ?? cell?.mark ?? '').length + (mark ? mark.length + 1 : 0) + (cell?.formula ? 1 : 0));
      }
      this.grow(column, width + (valueOf(sheet, column)?.choices ? 1 : 0), 48);
    }
    this.remembered = remembered;
    const sectionAxes = sheet.axes.slice(0, -1).map(({ name }) => name);
    if (sheet.sections) this.sectionWidth = clamp(longest([...sheet.sections, sectionAxes.join(', ')]) + 1, this.sectionWidth, 24);
    const labels = [...sheet.rowLabels, sheet.axes.at(-1)?.name, this.hasNewRow ? newRowText : ''];
    this.grow(-1, this.sectionWidth + longest(labels), 48);
  }

  width(column: number, { character }: Room): number {
    return Math.ceil((this.widths.get(column) ?? 7) * character) + cellPadding;
  }

  cell(row: number, column: number): Cell | undefined {
    const { sheet } = this.source;
    if (!sheet) return undefined;
    const place = { row, column };
    let cell: Cell;
    if (row < 0) cell = this.header(sheet, column);
    else if (row === sheet.rows) cell = this.newRow(sheet, place);
    else cell = column < 0 ? this.label(sheet, place) : this.value(sheet, place);
    if (sheet.sections && row >= 0 && row + 1 < sheet.rows && (row + 1) % (sheet.axes.at(-1)?.size ?? 1) === 0) {
      cell.style = `${cell.style ?? ''} ends-section`;
    }
    const onItsWay = this.edits.onTheirWay.get(keyOf(place));
    if (!onItsWay) return withRefusal(cell, this.edits.refusals.get(keyOf(place)));
    return { ...cell, text: onItsWay.text, style: 'stale', edit: cell.edit && { ...cell.edit, source: onItsWay.text } };
  }

  /** `draw[Camera]` */
  nameOf(sheet: Sheet, place: Place): string {
    const target = targetOf(sheet, place);
    return target ? `${target.name}[${target.labels.join(', ')}]` : '';
  }

  private grow(column: number, width: number, most: number): void {
    this.widths.set(column, clamp(width, this.widths.get(column) ?? 0, most));
  }

  private header(sheet: Sheet, column: number): Cell {
    if (column < 0) return { text: sheet.axes.at(-1)?.name ?? '', style: sheet.sections ? 'sectioned' : '', tooltip: 'Select all' };
    const value = valueOf(sheet, column);
    if (!value) return { text: '' };
    const label = sheet.columnLabels[column - sheet.area.firstColumn] ?? '';
    const isContinued = column + 1 < value.firstColumn + value.columns;
    return {
      text: label && value.unit !== undefined ? `${label} ` : label,
      unit: value.unit === undefined ? undefined : `(${value.unit})`,
      group: value.name,
      startsGroup: column === value.firstColumn,
      style: [value.result && 'result', value.choices && 'words', value.columns > 1 && 'wide', isContinued && 'continued'].filter(Boolean).join(' '),
      tooltip: [`${value.kind} ${value.name}: ${value.type}`, value.problem].filter(Boolean).join('\n'),
    };
  }

  private label(sheet: Sheet, place: Place): Cell {
    const text = sheet.rowLabels[place.row - sheet.area.firstRow] ?? '';
    const axis = sheet.axes.at(-1);
    const commit = (typed: string) => {
      if (typed !== text) this.actions.renameRow(place, typed);
    };
    return {
      text,
      group: sheet.sections?.[place.row - sheet.area.firstRow],
      startsGroup: sheet.sections && place.row % (axis?.size ?? 1) === 0,
      style: sheet.sections ? 'sectioned' : '',
      edit: this.hasNewRow && axis?.labelled ? { source: text, commit } : undefined,
    };
  }

  private newRow(sheet: Sheet, place: Place): Cell {
    const isLabelled = sheet.axes.at(-1)?.labelled === true;
    const commit = (typed: string) => {
      this.actions.typeIntoNewRow(place, typed);
    };
    return {
      text: place.column < 0 ? newRowText : '',
      style: 'new-row',
      tooltip: isLabelled ? 'Type the label of a new row here' : 'Type into this row to add it',
      edit: place.column < 0 === isLabelled ? { source: '', placeholder: isLabelled ? 'Label' : '', commit } : undefined,
    };
  }

  private value(sheet: Sheet, place: Place): Cell {
    const cell = cellOf(sheet, place);
    const value = valueOf(sheet, place.column);
    const commit = (typed: string, area?: Area) => {
      void (area ? this.edits.change(area, { text: typed }) : this.edits.type(place, typed));
    };
    // A cell that has not arrived yet takes keys too, and the server says if it cannot be edited.
    const isEditable = this.edits.lock === undefined && (cell ? cell.editable : value?.result !== true);
    const isChoice = value?.choices !== undefined && !cell?.formula;
    const source = (cell?.state === 'unfinished' && !cell.formula ? '' : isChoice ? cell?.text : undefined) ?? cell?.source ?? '';
    const edit: Edit | undefined = isEditable ? { source, choices: value?.choices, commit } : undefined;
    if (!cell) return { text: '', edit };

    const last = cell.state === 'broken' || cell.state === 'pending' ? this.remembered.get(this.nameOf(sheet, place)) : undefined;
    const before = cellOf(this.source.untried, place);
    const unitBefore = valueOf(this.source.untried ?? undefined, place.column)?.unit;
    const isTried = before !== undefined && (before.text !== cell.text || unitBefore !== value?.unit);
    const style = [this.source.problem ? 'stale' : stateStyle(cell), value?.result && 'result', value?.choices && 'words', cell.formula && 'formula', isTried && 'tried'];
    return {
      text: cell.text ?? last ?? cell.mark ?? '',
      style: style.filter(Boolean).join(' '),
      tooltip: isTried ? `Without the what-if: ${before.text ?? before.mark ?? ''} ${unitBefore ?? ''}` : (cell.reason ?? cell.source),
      mark: this.source.marks.get(cell),
      edit,
    };
  }
}
