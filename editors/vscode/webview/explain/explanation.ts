// The request `graphcal/explain`, as docs/protocol.md describes it.

import type { Location } from '../../src/protocol';

export interface Question {
  name?: string;
  at?: number[];
  position?: { line: number; character: number };
}

export interface Line {
  name: string;
  value: string;
  state: 'known' | 'pass' | 'fail' | 'missing';
  role?: 'input' | 'repeated' | 'cut';
  named?: true;
  share?: number;
  formula?: string;
  withValues?: string;
  notes: string[];
  location: Location;
  children: Line[];
}

export interface Driver {
  input: string;
  value: string;
  elasticity: number | null;
  slope: number | null;
  strength: number;
  mark?: string;
  note?: string;
  location: Location;
}

export interface Explanation {
  name: string;
  tree: Line;
  margin?: { amount: number; sentence: string; location: Location };
  cause?: { name: string; reason: string; location: Location };
  aboutDrivers: string;
  drivers: Driver[];
  switches: Driver[];
  moreDrivers?: number;
  moreSwitches?: number;
}
