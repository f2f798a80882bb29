// What a feature can add to the panel.

import type { Model } from './model';

/** A value of the list, or one cell of it. */
export interface Target {
  /** As in `graphcal/values`. */
  name: string;
  /** A position on each axis of the value. It is empty for the whole value. */
  at: number[];
  /** The same as labels: `Camera`, `#2`. */
  labels: string[];
}

export interface MenuItem {
  label: string;
  /** The keys that do the same. */
  keys?: string;
  run(): void;
}

/** A few characters beside a value. */
export interface Mark {
  text: string;
  tooltip: string;
}

/** The panel, as it shows one document. */
export interface Host {
  model: Model;
  /** Loads everything again, marks too. */
  refresh(): void;
  /** Shows an addon's section, which is hidden until then, and scrolls to it. */
  open(addon: Addon): void;
  close(addon: Addon): void;
}

export interface Addon {
  section?: { title: string; root: HTMLElement };
  /** It goes into the bar at the top. */
  tools?: HTMLElement;
  /** Called at the start, and whenever values may have changed. */
  refresh?(): void;
  /** For the context menu of a cell, in the grid or the list. */
  menu?(target: Target): MenuItem[];
  /** Asked after each load for the cells that were loaded. The answer has one entry for each, or is empty. */
  marks?(targets: Target[]): Promise<(Mark | null | undefined)[]>;
}

/** All the addons of a page, as the grid and the list see them. */
export class Addons {
  readonly all: Addon[] = [];

  menu(target: Target): MenuItem[] {
    return this.all.flatMap((addon) => addon.menu?.(target) ?? []);
  }

  /** The first that any addon has for each target. One that fails has none. */
  async marks(targets: Target[]): Promise<(Mark | undefined)[]> {
    const answers = await Promise.all(this.all.map(async (addon) => (await addon.marks?.(targets).catch(() => [])) ?? []));
    return targets.map((_, each) => answers.find((marks) => marks[each])?.[each] ?? undefined);
  }
}
