import { clamp, consume, element, pixels, shortcut } from '../dom';
import type { Edit, Place } from './content';

/** What the editor needs of its grid. */
export interface Editing {
  scroller: HTMLElement;
  /** Commits for the whole selection. */
  spread(edit: Edit, text: string): void;
  /** Gives the grid the key that has ended an edit. */
  pass(event: KeyboardEvent): void;
}

/** A cell is begun by `typing` over it, or opened for `changing`. A `question` is no cell, and only Enter answers it. */
export type Mode = 'typing' | 'changing' | 'question';

const mostChoicesShown = 200;

/** The text box that lies over a cell, with its drop-down. */
export class CellEditor {
  readonly input = element('input', { class: 'cell-editor', 'aria-label': 'Cell', spellcheck: 'false', hidden: '' });
  readonly list = element('div', { class: 'choices', role: 'listbox', hidden: '' });
  place: Place | undefined;
  private edit: Edit | undefined;
  private mode: Mode = 'changing';
  private offered: string[] = [];
  private chosen = -1;

  constructor(private readonly grid: Editing) {
    this.input.addEventListener('blur', () => {
      if (this.mode === 'question') this.close();
      else this.commit();
    });
    this.input.addEventListener('pointerdown', () => {
      if (this.mode === 'typing') this.mode = 'changing';
    });
    this.input.addEventListener('input', () => {
      this.offer(this.input.value);
    });
    this.input.addEventListener('keydown', (event) => {
      if (!event.isComposing && this.press(event)) consume(event);
    });
    // The box keeps the focus.
    this.list.addEventListener('pointerdown', consume);
    this.list.addEventListener('click', ({ target }) => {
      const clicked = [...this.list.children].indexOf(target as Element);
      if (clicked < 0) return;
      this.chosen = clicked;
      this.commit();
    });
  }

  open(place: Place, edit: Edit, mode: Mode, typed = ''): void {
    this.place = place;
    this.edit = edit;
    this.mode = mode;
    this.input.value = mode === 'typing' ? typed : edit.source;
    this.input.placeholder = edit.placeholder ?? '';
    this.input.hidden = false;
    this.input.focus({ preventScroll: true });
    if (mode === 'question' || (mode === 'changing' && edit.choices)) this.input.select();
    this.offer(mode === 'typing' ? typed : '');
    if (mode !== 'typing') this.choose(this.offered.indexOf(edit.source));
  }

  close(): void {
    this.place = this.edit = undefined;
    if (document.activeElement === this.input) this.grid.scroller.focus({ preventScroll: true });
    this.input.hidden = this.list.hidden = true;
  }

  /** Does for a key that is played back what the browser does for a real one. */
  insert(text: string, replacingBefore = 0): void {
    const [start, end] = [this.input.selectionStart ?? 0, this.input.selectionEnd ?? 0];
    this.input.setRangeText(text, start === end ? Math.max(start - replacingBefore, 0) : start, end, 'end');
    this.offer(this.input.value);
  }

  cover(cell: Element | null): void {
    if (!cell) return;
    const { left, bottom, width } = cell.getBoundingClientRect();
    const frame = this.grid.scroller.getBoundingClientRect();
    const wide = Math.min(Math.max(width, this.mode === 'question' ? 260 : 120), frame.width);
    for (const { style } of [this.input, this.list]) {
      style.left = pixels(Math.min(left - frame.left, frame.width - wide));
      style.width = pixels(wide);
    }
    this.input.style.top = pixels(bottom - frame.top - this.input.offsetHeight);
    this.list.style.top = pixels(bottom - frame.top);
  }

  private press(event: KeyboardEvent): boolean {
    const { key, shiftKey, altKey } = event;
    const { edit, mode } = this;
    const isVertical = key === 'ArrowUp' || key === 'ArrowDown';
    const leavesSideways = mode === 'typing' && !shiftKey && !altKey && (key === 'ArrowLeft' || key === 'ArrowRight');
    if (key === 'Escape') {
      this.close();
    } else if (isVertical && !this.list.hidden && mode !== 'typing') {
      this.choose(clamp(this.chosen + (key === 'ArrowUp' ? -1 : 1), 0, this.offered.length - 1));
    } else if (mode === 'question') {
      if (key !== 'Enter') return key === 'Tab';
      this.commit();
    } else if (key === 'F2') {
      this.mode = mode === 'typing' ? 'changing' : 'typing';
    } else if (shortcut(event) === 'Enter' && edit) {
      const { text } = this;
      this.close();
      this.grid.spread(edit, text);
    } else if (shortcut(event) === 's') {
      this.commit();
      return false;
    } else if (isVertical || leavesSideways || ['Enter', 'Tab', 'PageUp', 'PageDown'].includes(key)) {
      this.commit();
      this.grid.pass(event);
    } else {
      return false;
    }
    return true;
  }

  private get text(): string {
    return this.offered[this.chosen] ?? this.input.value;
  }

  /** Lists the choices that start with a text, and takes the best. */
  private offer(start: string): void {
    const lower = start.toLowerCase();
    this.offered = (this.edit?.choices ?? []).filter((choice) => choice.toLowerCase().startsWith(lower)).slice(0, mostChoicesShown);
    this.list.replaceChildren(...this.offered.map((choice) => element('div', { role: 'option' }, choice)));
    this.list.hidden = this.offered.length === 0;
    const same = this.offered.findIndex((choice) => choice.toLowerCase() === lower);
    this.choose(start === '' ? -1 : this.offered.includes(start) ? this.offered.indexOf(start) : Math.max(same, 0));
  }

  private choose(number: number): void {
    this.chosen = number;
    [...this.list.children].forEach((option, each) => (option.ariaSelected = String(each === number)));
    const option = this.list.children[number] as HTMLElement | undefined;
    if (option) this.list.scrollTop = option.offsetTop - this.list.clientHeight / 2;
  }

  /** Closes at once, so that the next cell can be typed while this one is on its way. */
  private commit(): void {
    const { edit, text } = this;
    this.close();
    if (edit && text !== '') edit.commit(text);
  }
}
