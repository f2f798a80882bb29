// A grid that holds only the cells in view, with a spreadsheet's selection, keys and editing.

import { clamp, consume, element, isCharacter, pixels, setText } from '../dom';
import type { Content, Edit, Owner, Place } from './content';
import { Drawing } from './drawing';
import { CellEditor, type Mode } from './editor';
import { pressKey } from './keys';
import { followMouse } from './mouse';
import { Selection } from './selection';
import { Viewport } from './viewport';

export class Grid {
  content: Content = { rows: 0, columns: 0, width: () => 0, cell: () => undefined };
  readonly selection = new Selection(() => this.content);
  readonly viewport: Viewport;
  readonly drawing: Drawing;
  readonly root: HTMLElement;
  private readonly editor: CellEditor;
  private readonly refusal = element('div', { class: 'refusal', role: 'alert' });
  /** The cell whose refusal is shown, unless the active one has its own. */
  private lastRefused: Place | undefined;
  /** While the rows or columns change, keys wait here. */
  private held: KeyboardEvent[] | undefined;
  /** After Escape, Tab leaves the grid. */
  private tabLeaves = false;

  /** `share` is the most of the page's height to take. */
  constructor(
    label: string,
    share: number,
    readonly owner: Owner,
  ) {
    this.viewport = new Viewport(() => this.content, share);
    this.drawing = new Drawing(this.viewport, this.selection);
    const { scroller } = this.viewport;
    scroller.ariaLabel = label;
    scroller.ariaMultiSelectable = 'true';
    this.editor = new CellEditor({
      scroller,
      spread: (edit, text) => {
        edit.commit(text, this.selection.area);
      },
      pass: (event) => {
        if (this.held) this.held.unshift(event);
        else pressKey(event, this);
      },
    });
    this.root = element('div', { class: 'grid' }, scroller, this.editor.input, this.editor.list, this.refusal);
    scroller.addEventListener('scroll', () => {
      this.draw();
    });
    scroller.addEventListener('keydown', (event) => {
      if (this.press(event)) consume(event);
    });
    followMouse(this);
  }

  show(content: Content): void {
    this.content = content;
    this.selection.fit();
    this.viewport.scroller.ariaRowCount = String(content.rows + 1);
    this.viewport.scroller.ariaColCount = String(content.columns + 1);
    this.fit();
  }

  fit(): void {
    this.viewport.layOut();
    this.draw();
  }

  draw(): void {
    this.drawing.draw(this.content);
    if (this.editor.place) this.editor.cover(this.drawing.nodeAt(this.editor.place));
    this.showRefusal();
    this.owner.viewed();
  }

  rewind(): void {
    this.editor.close();
    this.selection.moveTo({ row: 0, column: 0 });
    this.viewport.scroller.scrollTo(0, 0);
  }

  focus(): void {
    this.viewport.scroller.focus({ preventScroll: true });
  }

  select(place: Place): void {
    this.selection.moveTo(place);
    this.selectionChanged(this.selection.active);
  }

  selectionChanged(toReach?: Place): void {
    if (toReach) this.viewport.reach(toReach);
    this.draw();
    this.owner.selected?.();
  }

  /** Opens the active cell. */
  edit(mode: Mode, typed?: string): void {
    const { active } = this.selection;
    const edit = this.content.cell(active.row, active.column)?.edit;
    if (edit) this.open(active, edit, mode, typed);
    else this.owner.readOnly?.(active);
  }

  /** Asks for a text in a box over a cell or a header. */
  ask(place: Place, question: Edit): void {
    this.open(place, question, 'question');
  }

  /** Shows the `refusal` of a cell beside it. */
  pointAt(place: Place): void {
    this.lastRefused = place;
    this.draw();
  }

  /** Keeps what is typed until a change is over. It is dropped if that fails, since it was meant for other cells. */
  hold(change: Promise<boolean>): void {
    const keys = (this.held ??= []);
    void change.then((isMade) => {
      if (this.held !== keys) return;
      this.held = undefined;
      if (isMade) this.playBackAll(keys);
    });
  }

  private open(place: Place, edit: Edit, mode: Mode, typed?: string): void {
    this.viewport.reach(place);
    this.editor.open(place, edit, mode, typed);
    this.draw();
  }

  private press(event: KeyboardEvent): boolean {
    if (['Shift', 'Control', 'Alt', 'Meta'].includes(event.key)) return false;
    if (this.held) return this.held.push(event) > 0;
    const leaves = this.tabLeaves && event.key === 'Tab';
    this.tabLeaves = event.key === 'Escape';
    return !leaves && (this.owner.press(event) || pressKey(event, this));
  }

  /** A key may begin another change, for which the rest wait in turn. */
  private playBackAll(keys: KeyboardEvent[]): void {
    for (const [number, key] of keys.entries()) {
      if (this.held) {
        this.held.push(...keys.slice(number));
        return;
      }
      this.playBack(key);
    }
  }

  private playBack(key: KeyboardEvent): void {
    const { editor } = this;
    const isLeft = (editor.place ? editor.input : this.viewport.scroller).dispatchEvent(new KeyboardEvent('keydown', key));
    if (!isLeft || !editor.place) return;
    if (isCharacter(key)) editor.insert(key.key);
    else if (key.key === 'Backspace') editor.insert('', 1);
  }

  private showRefusal(): void {
    const refusalAt = (place?: Place) => place && this.content.cell(place.row, place.column)?.refusal;
    const place = [this.selection.active, this.lastRefused].find(refusalAt);
    const cell = place && this.drawing.nodeAt(place)?.getBoundingClientRect();
    setText(this.refusal, (cell && refusalAt(place)) ?? '');
    if (!cell) return;
    // It stands above the cell, since the next to be typed is most often below.
    const frame = this.root.getBoundingClientRect();
    this.refusal.style.left = '0';
    this.refusal.style.bottom = pixels(frame.bottom - cell.top + 2);
    this.refusal.style.left = pixels(clamp(cell.left - frame.left, 0, frame.width - this.refusal.offsetWidth));
  }
}
