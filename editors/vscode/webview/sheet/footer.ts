import { element, setText } from '../dom';
import type { Selection } from '../grid/selection';
import { coalesced, type Model } from '../model';
import { cellOf, type SheetSource, targetOf } from './source';

/** The line below a sheet: the active cell's source or why it has no value, and the selection's statistics. */
export class Footer {
  private readonly cell = element('span', { class: 'active-cell' });
  private readonly statistics = element('span', { class: 'statistics', role: 'status' });
  readonly root = element('div', { class: 'footer' }, this.cell, this.statistics);

  private readonly count = coalesced(async () => {
    const { area, isRange } = this.selection;
    if (!isRange || this.source.sliced || this.source.problem) {
      setText(this.statistics, '');
      return;
    }
    const { sum, mean, count, missing } = await this.model.ask('statistics', { ...this.source.shownParams, area });
    const parts = [sum && `Sum: ${sum}`, mean && `Mean: ${mean}`, `Count: ${String(count)}`, missing > 0 && `Without a value: ${String(missing)}`];
    setText(this.statistics, parts.filter(Boolean).join('   '));
  });

  constructor(
    private readonly model: Model,
    private readonly source: SheetSource,
    private readonly selection: Selection,
  ) {}

  refresh(): void {
    const { sheet } = this.source;
    const { active, isRange } = this.selection;
    const cell = cellOf(sheet, active);
    const target = sheet && !isRange ? targetOf(sheet, active) : undefined;
    const source = cell?.source === undefined ? '' : ` = ${cell.source}`;
    const reason = cell?.reason === undefined ? '' : ` has no value: ${cell.reason}`;
    setText(this.cell, target ? `${target.name}[${target.labels.join(', ')}]${reason || source}` : '');
    this.count();
  }
}
