import type { MenuItem } from './addon';
import { clamp, consume, element, pixels } from './dom';

export interface Point {
  x: number;
  y: number;
}

export type Item = MenuItem & { checked?: boolean };

/** Shows groups of items at a point, until one is chosen or the focus leaves. */
export function showMenu(groups: Item[][], { x, y }: Point): void {
  const filled = groups.filter((group) => group.length > 0);
  if (filled.length === 0) return;
  const opener = document.activeElement as HTMLElement | null;
  const close = () => opener?.focus({ preventScroll: true });
  const menu = element('div', { class: 'menu', role: 'menu', tabindex: '-1' });
  const entries: HTMLElement[] = [];
  for (const group of filled) {
    if (entries.length > 0) menu.append(element('hr'));
    for (const item of group) {
      const role = item.checked === undefined ? 'menuitem' : 'menuitemcheckbox';
      const keys = element('span', { class: 'keys', 'aria-hidden': 'true' }, item.keys ?? '');
      const entry = element('div', { role, tabindex: '-1' }, item.label, keys);
      if (item.checked !== undefined) entry.ariaChecked = String(item.checked);
      entry.addEventListener('pointermove', () => {
        entry.focus();
      });
      entry.addEventListener('click', () => {
        close();
        menu.remove();
        item.run();
      });
      entries.push(entry);
      menu.append(entry);
    }
  }
  menu.addEventListener('keydown', (event) => {
    const current = entries.findIndex((entry) => entry === document.activeElement);
    if (event.key === 'ArrowDown') entries[(current + 1) % entries.length]?.focus();
    else if (event.key === 'ArrowUp') entries.at(Math.max(current, 0) - 1)?.focus();
    else if (event.key === 'Enter' || event.key === ' ') entries[current]?.click();
    else if (event.key === 'Escape' || event.key === 'Tab') close();
    consume(event);
  });
  menu.addEventListener('contextmenu', consume);
  // Removing it within this event would blur it a second time.
  menu.addEventListener('focusout', ({ relatedTarget }) => {
    if (menu.contains(relatedTarget as Node | null)) return;
    setTimeout(() => {
      menu.remove();
    });
  });
  document.body.append(menu);
  menu.style.left = pixels(clamp(x, 0, document.documentElement.clientWidth - menu.offsetWidth));
  menu.style.top = pixels(clamp(y, 0, window.innerHeight - menu.offsetHeight));
  menu.focus();
}
