import type { Axis, Grid, GridAxes } from '../src/protocol';
import { element } from './dom';

function picker(label: string, choices: string[], chosen: number, choose: (choice: number) => void): HTMLElement {
  const select = element('select', { 'aria-label': label }, ...choices.map((choice) => element('option', {}, choice)));
  select.selectedIndex = chosen;
  select.addEventListener('change', () => {
    choose(select.selectedIndex);
  });
  return element('label', {}, label, select);
}

/** An axis with too many entries for a list gets a box for the position. */
function positionPicker(axis: Axis, chosen: number, choose: (position: number) => void): HTMLElement {
  if (axis.labels?.length === axis.size) return picker(axis.name, axis.labels, chosen, choose);
  const input = element('input', { type: 'number', min: '0', max: String(axis.size - 1), value: String(chosen) });
  input.addEventListener('change', () => {
    choose(Math.max(Math.floor(input.valueAsNumber) || 0, 0));
  });
  return element('label', {}, axis.name, input, axis.chosen ?? '');
}

/** Chooses the axes that run down and across a grid, and a position on each further one. */
export class Pickers {
  readonly root = element('div', { class: 'bar' });
  private shown = '';

  constructor(private readonly onChange: (axes: GridAxes) => void) {}

  show({ axes, rowAxis, columnAxis, at }: Grid): void {
    const wanted = JSON.stringify([axes, rowAxis, columnAxis, at]);
    if (wanted === this.shown) return;
    this.shown = wanted;
    const focused = [...this.root.children].findIndex((child) => child.contains(document.activeElement));
    this.root.replaceChildren();
    if (rowAxis === undefined || columnAxis === undefined) return;
    const names = axes.map(({ name }) => name);
    this.root.append(
      picker('Rows', names, rowAxis, (axis) => {
        this.onChange({ at, rowAxis: axis, columnAxis: axis === columnAxis ? rowAxis : columnAxis });
      }),
      picker('Columns', names, columnAxis, (axis) => {
        this.onChange({ at, rowAxis: axis === rowAxis ? columnAxis : rowAxis, columnAxis: axis });
      }),
    );
    axes.forEach((axis, along) => {
      if (along === rowAxis || along === columnAxis) return;
      const choose = (position: number) => {
        this.onChange({ rowAxis, columnAxis, at: at.map((old, each) => (each === along ? position : old)) });
      };
      this.root.append(positionPicker(axis, at[along] ?? 0, choose));
    });
    this.root.children[focused]?.querySelector<HTMLElement>('select, input')?.focus();
  }
}
