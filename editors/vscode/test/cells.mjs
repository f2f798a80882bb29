// Finds the cells of the panel's table and list.

import assert from 'node:assert/strict';
import { code } from './session.mjs';
import { eventually } from './workbench.mjs';

export const row = (part, header) =>
  code.panel.locator(`${part} [role=row]`).filter({ has: code.panel.getByRole('rowheader', { name: header, exact: true }) });
export const listed = (name) => row('.list', name).getByRole('gridcell').first();
export const cell = (label, column) => row('.table', label).getByRole('gridcell').nth(column);
export const selected = () => code.panel.locator('.table .selected');
export const reads = (locator, text) => eventually(async () => assert.equal(await locator.textContent({ timeout: 1000 }), text));
