import type { Addon, Host } from './addon';

/** Each is made once for each document that the panel shows. */
export const addons: ((host: Host) => Addon)[] = [
];
