// The panel's section with the sheet: a whole table with its results, or the result of a slice.

import type { Sheet, SheetOptions } from '../../src/protocol';
import type { Addons } from '../addon';
import { button, element, keyNames, setText } from '../dom';
import type { Owner, Place } from '../grid/content';
import { Grid } from '../grid/grid';
import { showMenu } from '../menu';
import type { Model } from '../model';
import { SliceBox } from '../slice/box';
import { SheetActions } from './actions';
import { SheetContent } from './content';
import { SheetEdits } from './edits';
import { Footer } from './footer';
import { cellOf, SheetSource, targetOf, valueOf } from './source';

export interface TableHost {
  model: Model;
  addons: Addons;
  /** The values of the sheet that is shown. */
  shows(names: string[]): void;
  tryOut(whatIf: string | undefined): void;
}

export class Table {
  readonly grid: Grid;
  readonly source: SheetSource;
  readonly box: SliceBox;
  readonly root: HTMLElement;
  readonly edits: SheetEdits;
  private readonly actions: SheetActions;
  private readonly content: SheetContent;
  private readonly footer: Footer;

  private readonly title = element('span', { class: 'type' });
  private readonly note = element('p', { class: 'note', role: 'status' }, 'Put the cursor in a table, or choose a value with several cells below.');
  private readonly across = element('select', { 'aria-label': 'Columns', title: 'Choose the index whose labels are the columns' });
  private readonly addRow = button('+ Row', 'Add a row', () => {
    this.actions.addRow();
  });
  private readonly addSlot = button('+ Column', 'Add a column', () => {
    this.actions.addSlot();
  });
  private readonly results = button('Results ▾', 'Show or hide the results that have these rows', () => {
    const { left, bottom } = this.results.getBoundingClientRect();
    this.grid.focus();
    showMenu(this.actions.resultsMenu(), { x: left, y: bottom });
  });
  private readonly shown = element('div', { hidden: '' });

  constructor(
    private readonly host: TableHost,
    options: SheetOptions,
  ) {
    const { model } = host;
    this.grid = new Grid('Table', 0.46, this.owner());
    this.source = new SheetSource(model, options, {
      view: () => this.grid.viewport.area,
      marks: (targets) => host.addons.marks(targets),
      loaded: (isOther) => {
        this.show(isOther);
      },
      followed: ({ row, column }) => {
        this.grid.select({ row: row ?? this.grid.selection.active.row, column });
      },
    });
    this.edits = new SheetEdits(model, this.source, this.grid);
    this.actions = new SheetActions(model, this.source, this.edits, this.grid);
    this.content = new SheetContent(this.source, this.edits, this.actions);
    this.footer = new Footer(model, this.source, this.grid.selection);
    this.box = new SliceBox(model, (sliced, whatIf) => {
      const { source } = this;
      if (sliced ?? source.sliced) source.choose(source.name, sliced, sliced && source.sliced ? source.across : undefined);
      host.tryOut(whatIf);
    });
    this.across.addEventListener('change', () => {
      this.source.choose(this.source.name, this.source.sliced, this.across.selectedIndex);
    });
    const copy = button('Copy', 'Copy the whole table with its headings, to paste into a spreadsheet', () => {
      void this.actions.copy({ firstRow: 0, firstColumn: -1, rows: this.source.sheet?.rows ?? 0, columns: this.content.columns + 1 });
    });
    const bar = element('div', { class: 'bar' }, this.title, this.across, this.addRow, this.addSlot, this.results, copy);
    this.shown.append(bar, this.grid.root, this.footer.root, this.edits.notice);
    this.root = element('div', { class: 'table' }, this.shown, this.note, this.box.root);
  }

  choose(name: string): void {
    if (this.source.sliced) this.box.clear();
    const column = this.source.sheet?.values.find((value) => value.name === name && !value.result)?.firstColumn;
    if (column === undefined || this.source.problem) this.source.choose(name);
    else this.grid.select({ row: this.grid.selection.active.row, column });
  }

  refresh(): void {
    this.box.refresh();
    this.source.refresh();
  }

  private owner(): Owner {
    return {
      viewed: () => {
        this.source.keepUp();
      },
      selected: () => {
        this.footer.refresh();
      },
      open: (place, focus) => {
        const { sheet } = this.source;
        const location = valueOf(sheet, Math.max(place.column, 0))?.location;
        const cell = cellOf(sheet, { ...place, column: Math.max(place.column, 0) });
        if (location && cell) this.host.model.reveal({ uri: location.uri, range: cell.range ?? location.range }, focus);
      },
      press: (event) => this.actions.press(event),
      menu: (place, point) => {
        const target = this.source.sheet && !this.source.sliced ? targetOf(this.source.sheet, place) : undefined;
        showMenu([target ? this.host.addons.menu(target) : [], ...this.actions.menu(place)], point);
      },
      readOnly: (place) => {
        this.edits.refuse(place, this.whyReadOnly(place));
      },
      fill: (area, direction) => void this.edits.change(area, { fill: direction }),
      chooseUnit: (column) => void this.actions.chooseUnit(column),
      renameColumn: (column) => {
        this.actions.renameColumn(column);
      },
    };
  }

  private whyReadOnly(place: Place): string {
    const { sheet } = this.source;
    if (this.edits.lock !== undefined) return this.edits.lock;
    if (place.row === sheet?.rows) return place.column < 0 ? 'These rows have numbers. Type the first value.' : 'Type the label of the new row first.';
    if (place.column < 0) return 'This label cannot be changed here.';
    const value = valueOf(sheet, place.column);
    const why = value?.kind === 'param' || cellOf(sheet, place)?.range ? 'cannot be edited here' : 'is computed from its formula';
    return `This cell of ${value?.name ?? ''} ${why}. ${keyNames('Ctrl+Enter')} goes to its source.`;
  }

  private show(isOther: boolean): void {
    const { sheet, problem, name } = this.source;
    this.shown.hidden = !sheet;
    if (sheet ?? problem) setText(this.note, problem);
    if (!sheet) return;
    if (isOther) {
      this.edits.refusals.clear();
      this.edits.notice.replaceChildren();
      this.grid.rewind();
    }
    this.content.adopt(sheet, isOther);
    this.showBar(sheet);
    this.grid.root.style.setProperty('--section-width', `calc(6px + ${String(this.content.sectionWidth)}ch)`);
    this.grid.show(this.content);
    this.footer.refresh();
    if (name === undefined || this.source.sliced) return;
    this.box.suggest(name);
    this.host.shows(sheet.values.filter(({ result }) => !result).map((value) => value.name));
  }

  private showBar({ values, axes, ownAxes = [], across, results }: Sheet): void {
    const slots = values.filter(({ result }) => !result);
    const names = slots.map(({ name }) => name).join(', ');
    setText(this.title, slots.length === 1 ? `${names}: ${slots[0]?.type ?? ''}` : `${names} by ${axes.map(({ name }) => name).join(', ')}`);
    this.addRow.hidden = this.addSlot.hidden = !this.content.hasNewRow;
    this.results.hidden = results.length === 0;
    this.across.hidden = across === undefined;
    if (this.across.textContent !== ownAxes.join('')) this.across.replaceChildren(...ownAxes.map((axis) => element('option', {}, axis)));
    this.across.selectedIndex = across ?? -1;
  }
}
