// The inputs that drive a value, each with a bar.

import { button, element } from '../dom';
import type { Location } from '../../src/protocol';
import type { Driver } from './explanation';
import { rounded, withCode } from './text';

/** The bar runs right from the middle if the value grows with the input, and left if it shrinks. */
function bar({ elasticity, slope, strength }: Driver): HTMLElement {
  const fill = element('span', { class: (elasticity ?? slope ?? 0) < 0 ? 'fill falls' : 'fill rises' });
  fill.style.width = `${String(50 * strength)}%`;
  return element('span', { class: 'track', 'aria-hidden': 'true' }, fill);
}

export function driverRow(driver: Driver, reveal: (location: Location, focus: boolean) => void, seek?: () => void): HTMLElement {
  const { elasticity } = driver;
  const figure = elasticity === null ? (driver.mark ?? '') : `${elasticity > 0 ? '+' : ''}${rounded(elasticity, 4)}`;
  const row = element(
    'li',
    { class: 'driver', 'data-input': driver.input, tabindex: '0' },
    element('span', { class: 'name' }, driver.input),
    element('span', { class: 'value' }, driver.value),
    bar(driver),
    element('span', { class: 'figure' }, figure),
  );
  if (seek) row.append(button('Seek', `Find the ${driver.input} at which the assertion holds`, seek));
  if (driver.note !== undefined) row.append(element('span', { class: 'remark' }, ...withCode(driver.note)));
  row.addEventListener('click', () => {
    reveal(driver.location, false);
  });
  row.addEventListener('dblclick', () => {
    reveal(driver.location, true);
  });
  row.addEventListener('keydown', ({ key, target }) => {
    if (key === 'Enter' && target === row) reveal(driver.location, true);
  });
  return row;
}
