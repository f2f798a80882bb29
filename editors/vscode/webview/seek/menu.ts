import type { Addon, Host } from '../addon';

/** "Seek a goal" in the context menu of a value or a cell. */
export function seekMenu({ model }: Host): Addon {
  return {
    menu: (target) => [
      {
        label: 'Seek a goal…',
        run: () => void model.act('command', { name: 'seek', argument: { textDocument: { uri: model.uri }, target } }),
      },
    ],
  };
}
