// Puts the cells in view into an ARIA grid, whose nodes are used again.

import { element, pixels } from '../dom';
import type { Cell, Content, Place } from './content';
import { contains, type Selection } from './selection';
import type { Viewport } from './viewport';

let grids = 0;

function resize(parent: Element, count: number, make: () => Element): void {
  while (parent.children.length > count) parent.lastElementChild?.remove();
  while (parent.children.length < count) parent.append(make());
}

export function placeOf(node: Element): Place {
  return { row: Number(node.parentElement?.ariaRowIndex) - 2, column: Number(node.ariaColIndex) - 2 };
}

export class Drawing {
  private readonly id = `grid${String(++grids)}`;
  /** What each node holds, so that one which is right is left alone. */
  private readonly held = new WeakMap<Element, string>();

  constructor(
    private readonly viewport: Viewport,
    private readonly selection: Selection,
  ) {}

  nodeAt({ row, column }: Place): HTMLElement | null {
    return this.viewport.body.querySelector(`#${this.idOf(row, column)}`);
  }

  draw(content: Content): void {
    const { scroller, body, area } = this.viewport;
    const { active } = this.selection;
    body.classList.toggle('grouped', content.hasGroups === true);
    resize(body, area.rows + 1, () => element('div', { role: 'row' }));
    [...body.children].forEach((line, down) => {
      const row = down === 0 ? -1 : area.firstRow + down - 1;
      line.ariaRowIndex = String(row + 2);
      resize(line, area.columns + 1, () => element('div'));
      [...line.children].forEach((node, across) => {
        const column = across === 0 ? -1 : area.firstColumn + across - 1;
        const cell = content.cell(row, column) ?? { text: '' };
        this.describe(node as HTMLElement, { row, column }, cell);
        this.fill(node, cell, cell.startsGroup === true || (row < 0 ? across : down) === 1 ? cell.group : undefined);
      });
    });
    if (this.nodeAt(active)) scroller.setAttribute('aria-activedescendant', this.idOf(active.row, active.column));
    else scroller.removeAttribute('aria-activedescendant');
  }

  private idOf(row: number, column: number): string {
    return `${this.id}_${String(row)}_${String(column)}`;
  }

  private describe(node: HTMLElement, place: Place, cell: Cell): void {
    const { row, column } = place;
    const { active, area, isRange } = this.selection;
    const isSelected = contains(area, place);
    const isCorner = row === area.firstRow + area.rows - 1 && column === area.firstColumn + area.columns - 1;
    const classes = [
      cell.style,
      cell.edit && 'editable',
      cell.edit?.choices && 'choice',
      cell.refusal !== undefined && 'refused',
      cell.startsGroup && 'starts-group',
      row === active.row && column === active.column && 'selected',
      isSelected && isRange && 'ranged',
      isCorner && column >= 0 && cell.edit && 'corner',
      (row < 0 ? column === active.column : column < 0 && row === active.row) && 'current',
    ];
    node.id = this.idOf(row, column);
    node.role = row < 0 ? 'columnheader' : column < 0 ? 'rowheader' : 'gridcell';
    node.className = classes.filter(Boolean).join(' ');
    node.title = cell.refusal ?? cell.tooltip ?? cell.text;
    node.style.width = pixels(this.viewport.width(column));
    node.ariaColIndex = String(column + 2);
    node.ariaSelected = String(isSelected);
    node.ariaReadOnly = String(!cell.edit);
  }

  private fill(node: Element, { text, unit, mark }: Cell, group: string | undefined): void {
    const wanted = JSON.stringify([text, unit, mark, group]);
    if (this.held.get(node) === wanted) return;
    this.held.set(node, wanted);
    node.replaceChildren(
      ...(group === undefined ? [] : [element('span', { class: 'group' }, group)]),
      text,
      ...(unit === undefined ? [] : [element('span', { class: 'unit', title: 'Choose the unit' }, unit)]),
      ...(mark ? [element('span', { class: 'mark', title: mark.tooltip }, mark.text)] : []),
    );
  }
}
