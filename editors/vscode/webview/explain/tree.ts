// The formulas of an explanation, as a tree that the keyboard and a screen reader can walk.

import { button, consume, element } from '../dom';
import type { Location } from '../../src/protocol';
import type { Line } from './explanation';
import { rounded, withCode } from './text';

const levelsOpenAtFirst = 3;
const remarks = { input: 'input', repeated: 'explained elsewhere', cut: '…' };

export class Tree {
  readonly root = element('ul', { class: 'explanation', role: 'tree', 'aria-label': 'Where the value comes from' });
  /** What the user has opened or closed, by the names on the way there. It outlasts edits. */
  private readonly toggled = new Map<string, boolean>();
  private current = '';

  constructor(
    private readonly reveal: (location: Location, focus: boolean) => void,
    private readonly explain: (name: string) => void,
  ) {}

  forget(): void {
    this.toggled.clear();
    this.current = '';
  }

  show(line: Line): void {
    const hadFocus = this.root.contains(document.activeElement);
    this.root.replaceChildren(this.item(line, '', 0));
    const items = this.visibleItems();
    const current = items.find((item) => item.dataset.key === this.current) ?? items[0];
    if (current) current.tabIndex = 0;
    if (hadFocus) current?.focus({ preventScroll: true });
  }

  private visibleItems(): HTMLElement[] {
    return [...this.root.querySelectorAll<HTMLElement>('[role=treeitem]')];
  }

  private select(item: HTMLElement | null | undefined): void {
    if (!item) return;
    for (const other of this.visibleItems()) other.tabIndex = other === item ? 0 : -1;
    this.current = item.dataset.key ?? '';
    item.focus({ preventScroll: true });
    item.firstElementChild?.scrollIntoView({ block: 'nearest' });
  }

  private head(line: Line, level: number): HTMLElement {
    const head = element('div', { class: 'head' }, element('span', { class: 'name' }, line.name), line.state === 'known' ? ' =' : ':');
    head.append(element('span', { class: `value ${line.state === 'missing' ? 'fail' : line.state}` }, line.value));
    if (line.share !== undefined) head.append(' ', element('span', { class: 'share' }, `${rounded(100 * line.share, 3)}%`));
    if (line.role) head.append(' ', element('span', { class: 'remark' }, remarks[line.role]));
    if (line.named && level > 0 && line.role !== 'input') {
      const again = button('Explain', `Explain ${line.name} on its own (E)`, () => {
        this.explain(line.name);
      });
      again.tabIndex = -1;
      head.append(again);
    }
    return head;
  }

  private item(line: Line, above: string, level: number): HTMLElement {
    const key = `${above}\n${line.name}`;
    const twisty = element('span', { class: 'twisty', 'aria-hidden': 'true' });
    const text = element('div', { class: 'text' }, this.head(line, level));
    for (const formula of [line.formula, line.withValues]) {
      if (formula !== undefined) text.append(element('div', { class: 'formula' }, `= ${formula}`));
    }
    text.append(...line.notes.map((note) => element('div', { class: 'remark' }, ...withCode(note))));
    const row = element('div', { class: 'line' }, twisty, text);
    const item = element('li', { role: 'treeitem', tabindex: '-1', 'aria-label': `${line.name}: ${line.value}`, 'data-key': key }, row);

    // The children are only made when they are shown, since a tree may have thousands.
    const setOpen = (open: boolean) => {
      if (line.children.length === 0) return;
      item.setAttribute('aria-expanded', String(open));
      const children = open ? line.children.map((child) => this.item(child, key, level + 1)) : [];
      item.replaceChildren(row, ...(open ? [element('ul', { role: 'group' }, ...children)] : []));
    };
    const isOpen = () => item.getAttribute('aria-expanded') === 'true';
    const toggle = () => {
      this.toggled.set(key, !isOpen());
      setOpen(!isOpen());
    };
    setOpen(this.toggled.get(key) ?? (level < levelsOpenAtFirst || line.state === 'missing'));

    row.addEventListener('click', ({ target }) => {
      if (target instanceof HTMLButtonElement) return;
      this.select(item);
      if (target === twisty) toggle();
      else this.reveal(line.location, false);
    });
    row.addEventListener('dblclick', ({ target }) => {
      if (target !== twisty) this.reveal(line.location, true);
    });
    item.addEventListener('keydown', (event) => {
      if (event.target !== item || event.ctrlKey || event.metaKey || event.altKey) return;
      const items = this.visibleItems();
      const place = items.indexOf(item);
      const moves: Partial<Record<string, HTMLElement | null>> = {
        ArrowUp: items[place - 1] ?? null,
        ArrowDown: items[place + 1] ?? null,
        ArrowLeft: item.parentElement?.closest('li') ?? null,
        ArrowRight: item.querySelector('li'),
        Home: items[0],
        End: items.at(-1),
      };
      if (event.key === (isOpen() ? 'ArrowLeft' : 'ArrowRight')) toggle();
      else if (event.key in moves) this.select(moves[event.key]);
      else if (event.key === 'Enter' || event.key === ' ') this.reveal(line.location, event.key === 'Enter');
      else if (event.key === 'e' && line.named) this.explain(line.name);
      else return;
      consume(event);
    });
    return item;
  }
}
