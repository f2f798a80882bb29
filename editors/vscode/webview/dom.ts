type Tags = HTMLElementTagNameMap;

/** Strings become text nodes, so nothing is ever read as markup. */
export function element<Tag extends keyof Tags>(
  tag: Tag,
  attributes: Record<string, string> = {},
  ...children: (Node | string)[]
): Tags[Tag] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

export function button(label: string, title: string, action: () => void): HTMLButtonElement {
  const made = element('button', { type: 'button', title }, label);
  made.addEventListener('click', action);
  return made;
}

/** Leaves the node alone if it has that text, so that a screen reader does not repeat it. */
export function setText(node: Node, text: string): void {
  if (node.textContent !== text) node.textContent = text;
}

export function clamp(number: number, least: number, most: number): number {
  return Math.max(least, Math.min(number, most));
}

/** Keeps a key from the browser, and from the key bindings of VS Code. */
export function consume(event: Event): void {
  event.preventDefault();
  event.stopPropagation();
}

export const isMac = (): boolean => navigator.userAgent.includes('Mac');

/** Keys such as `Ctrl+Enter`, as this machine's keyboard names them. */
export function keyNames(keys: string): string {
  return isMac() ? keys.replace('Ctrl', 'Cmd').replace('Alt', 'Option') : keys;
}

/** The letter or name of a key that is pressed with Ctrl or Cmd, on any layout; undefined for other keys. */
export function shortcut({ key, code, ctrlKey, metaKey, altKey }: KeyboardEvent): string | undefined {
  if (!(ctrlKey || metaKey) || altKey) return undefined;
  if (key.length > 1) return key;
  return key <= '~' ? key.toLowerCase() : code.replace('Key', '').toLowerCase();
}

/** Whether a key types a character. Many layouts need AltGr or Option for `@` and `#`. */
export function isCharacter(event: KeyboardEvent): boolean {
  if (event.key.length !== 1 || event.metaKey) return false;
  return event.ctrlKey ? event.altKey : !event.altKey || !/[a-z\d]/i.test(event.key);
}

export function counted(count: number, noun: string): string {
  return `${String(count)} ${noun}${count === 1 ? '' : 's'}`;
}

export function pixels(length: number): string {
  return `${String(length)}px`;
}
