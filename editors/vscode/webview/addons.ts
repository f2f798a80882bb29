import type { Addon, Host } from './addon';
import { explainer } from './explain/explainer';
import { baseline } from './seek/baseline';
import { seekMenu } from './seek/menu';

/** Each is made once for each document that the panel shows. */
export const addons: ((host: Host) => Addon)[] = [
  explainer,
  baseline,
  seekMenu,
];
