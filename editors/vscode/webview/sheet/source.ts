// Keeps the part of a sheet that is near the view.

import type { Area, Range, Sheet, SheetCell, SheetOptions, SheetParams, SheetValue, SliceValue } from '../../src/protocol';
import type { Mark, Target } from '../addon';
import type { Place } from '../grid/content';
import { coalesced, type Model } from '../model';
import { sliceAsSheet } from '../slice/as-sheet';

/** What is fetched beyond the view, on each side. More is fetched when half of it is left. */
const margin = { rows: 40, columns: 8 };

function widened(view: Area, share: number): Area {
  const firstRow = Math.max(view.firstRow - margin.rows * share, 0);
  const firstColumn = Math.max(view.firstColumn - margin.columns * share, 0);
  const rows = view.firstRow + view.rows + margin.rows * share - firstRow;
  return { firstRow, firstColumn, rows, columns: view.firstColumn + view.columns + margin.columns * share - firstColumn };
}

export function cellOf(sheet: Sheet | null | undefined, { row, column }: Place): SheetCell | undefined {
  return sheet?.cells[row - sheet.area.firstRow]?.[column - sheet.area.firstColumn];
}

export function valueOf(sheet: Sheet | undefined, column: number): SheetValue | undefined {
  return sheet?.values.find(({ firstColumn, columns }) => column >= firstColumn && column < firstColumn + columns);
}

export function targetOf(sheet: Sheet, place: Place): Target | undefined {
  const [cell, value] = [cellOf(sheet, place), valueOf(sheet, place.column)];
  if (!cell || !value) return undefined;
  const row = place.row - sheet.area.firstRow;
  const down = [...(sheet.sections?.[row]?.split(', ') ?? []), sheet.rowLabels[row]];
  const across = sheet.columnLabels[place.column - sheet.area.firstColumn]?.split(': ') ?? [];
  const labels = cell.at.map((_, axis) => (value.down.includes(axis) ? down[value.down.indexOf(axis)] : across.shift()) ?? '');
  return { name: value.name, at: cell.at, labels };
}

export interface Watcher {
  view(): Area;
  marks(targets: Target[]): Promise<(Mark | undefined)[]>;
  /** `isOther` if it is another sheet than before. */
  loaded(isOther: boolean): void;
  followed(cursor: NonNullable<Sheet['cursor']>): void;
}

export class SheetSource {
  name: string | undefined;
  across: number | undefined;
  /** It is shown in place of the model's sheet. */
  sliced: SliceValue | undefined;
  sheet: Sheet | undefined;
  /** The same window without the what-if, while there is one. */
  untried: Sheet | null | undefined;
  marks = new Map<SheetCell | undefined, Mark | undefined>();
  /** Why there is no sheet now. The last one then stays. */
  problem = '';
  private cursor: Range['start'] | undefined;
  private isOther = false;
  private waiting: (() => void)[] = [];

  readonly refresh = coalesced(async () => {
    const waiting = this.waiting.splice(0);
    try {
      await this.load();
    } finally {
      for (const resolve of waiting) resolve();
    }
  });

  constructor(
    private readonly model: Model,
    public options: SheetOptions,
    private readonly watcher: Watcher,
  ) {}

  get params(): SheetParams {
    return { ...this.options, name: this.name ?? '', across: this.across };
  }

  /** With the units that are on the screen, which an edit on its way may be about to change. */
  get shownParams(): SheetParams {
    const shown = (this.sheet?.values ?? []).flatMap(({ name, unit }) => (unit === undefined ? [] : [{ name, unit }]));
    return { ...this.params, units: [...(this.options.units ?? []), ...shown] };
  }

  /** Resolves once the sheet shows the document as it is now. */
  reloaded(): Promise<void> {
    return new Promise((resolve) => {
      this.waiting.push(resolve);
      this.refresh();
    });
  }

  choose(name: string | undefined, sliced?: SliceValue, across?: number): void {
    this.isOther ||= name !== this.name || across !== this.across || sliced?.size.length !== this.sliced?.size.length;
    this.name = name;
    this.sliced = sliced;
    this.across = across;
    this.refresh();
  }

  setOptions(options: SheetOptions): void {
    this.options = { ...this.options, ...options };
    void this.model.act('remember', this.options);
    this.refresh();
  }

  /** Without a unit, the value goes back to its own. */
  setUnit(name: string, unit?: string): void {
    const others = (this.options.units ?? []).filter((each) => each.name !== name);
    this.setOptions({ units: unit === undefined ? others : [...others, { name, unit }] });
  }

  follow(position: Range['start']): void {
    if (this.sliced) return;
    this.cursor = position;
    this.refresh();
  }

  /** Fetches more if the view has come near the edge of what is here. */
  keepUp(): void {
    const { sheet } = this;
    if (!sheet || this.problem) return;
    const { area } = sheet;
    const near = widened(this.watcher.view(), 0.5);
    const isCovered =
      area.firstRow <= near.firstRow &&
      area.firstColumn <= near.firstColumn &&
      Math.min(near.firstRow + near.rows, sheet.rows) <= area.firstRow + area.rows &&
      Math.min(near.firstColumn + near.columns, sheet.columns) <= area.firstColumn + area.columns;
    if (!isCovered) this.refresh();
  }

  private async load(): Promise<void> {
    const { name, across, sliced, cursor: position } = this;
    this.cursor = undefined;
    const area = widened(this.isOther ? { firstRow: 0, firstColumn: 0, rows: 0, columns: 0 } : this.watcher.view(), 1);
    if (sliced) {
      this.adopt(sliceAsSheet(sliced, area, across), undefined);
      return;
    }
    if (name === undefined && !position) {
      this.sheet = undefined;
      this.watcher.loaded(true);
      return;
    }
    const params = { ...this.params, area, position };
    const [sheet, untried] = await Promise.all([
      this.model.ask('sheet', params),
      this.model.whatIf === undefined ? undefined : this.model.ask('sheet', { ...params, whatIf: undefined }),
    ]);
    if (name !== this.name || across !== this.across || this.sliced || (!sheet && name === undefined)) return;
    if (!sheet || sheet.rows === 0) {
      this.problem = sheet ? `The type of ${sheet.name} has an error.` : `The model no longer has a value called ${name ?? ''}.`;
      if (this.isOther) this.sheet = undefined;
      this.watcher.loaded(false);
      return;
    }
    if (!sheet.values.some((value) => value.name === name && !value.result)) {
      this.isOther = true;
      this.across = undefined;
    }
    this.name = sheet.name;
    if (!untried) await this.mark(sheet);
    if (sheet.name !== this.name) return;
    this.adopt(sheet, untried);
    if (sheet.cursor) this.watcher.followed(sheet.cursor);
  }

  private adopt(sheet: Sheet, untried: Sheet | null | undefined): void {
    const { isOther } = this;
    this.sheet = sheet;
    this.untried = untried;
    this.problem = '';
    this.isOther = false;
    this.watcher.loaded(isOther);
  }

  private async mark(sheet: Sheet): Promise<void> {
    const { firstRow, firstColumn } = sheet.area;
    const marked = sheet.cells.flatMap((cells, row) =>
      cells.flatMap((cell, column) => {
        const target = targetOf(sheet, { row: firstRow + row, column: firstColumn + column });
        return target ? [{ cell, target }] : [];
      }),
    );
    const marks = await this.watcher.marks(marked.map(({ target }) => target));
    this.marks = new Map(marked.map(({ cell }, each) => [cell, marks[each]]));
  }
}
