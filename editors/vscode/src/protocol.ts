// The server's extensions to LSP (docs/protocol.md), and the messages between the panel and the extension.

export interface Range {
  start: { line: number; character: number };
  end: { line: number; character: number };
}

export interface Location {
  uri: string;
  range: Range;
}

export interface Source {
  range?: Range;
  source?: string;
  editable?: boolean;
}

export interface Value extends Source {
  name: string;
  kind: 'param' | 'node' | 'const' | 'assert';
  type: string;
  shape: number[];
  state: 'known' | 'pass' | 'fail' | 'failed' | 'unfinished' | 'unbound' | 'broken' | 'pending';
  text: string;
  /** If only some cells have values: all of them on one line. */
  cells?: string;
  location: Location;
}

export interface Values {
  params: number;
  results: number;
  assertions: number;
  values: Value[];
  failing?: { count: number; first: (Value & { formula: string })[] };
}

/** Column -1 holds the rows' labels. */
export interface Area {
  firstRow: number;
  firstColumn: number;
  rows: number;
  columns: number;
}

export interface ChosenUnit {
  name: string;
  unit: string;
}

/** How the user has chosen to see a document's sheets. */
export interface SheetOptions {
  results?: boolean;
  hidden?: string[];
  units?: ChosenUnit[];
}

export interface SheetParams extends SheetOptions {
  name: string;
  across?: number;
  whatIf?: string;
}

export interface SheetValue {
  name: string;
  kind: Value['kind'];
  type: string;
  result?: boolean;
  firstColumn: number;
  columns: number;
  down: number[];
  quantity?: boolean;
  unit?: string;
  unitProblem?: string;
  choices?: string[];
  problem?: string;
  /** The result of a slice has none. */
  location?: Location;
}

export interface SheetCell extends Source {
  at: number[];
  text?: string;
  state?: Value['state'];
  mark?: string;
  reason?: string;
  formula?: boolean;
}

export interface Sheet {
  name: string;
  rows: number;
  columns: number;
  axes: { name: string; size: number; labelled: boolean }[];
  across?: number;
  ownAxes?: string[];
  values: SheetValue[];
  results: string[];
  area: Area;
  rowLabels: string[];
  sections?: string[];
  columnLabels: string[];
  cells: SheetCell[][];
  cursor?: { row?: number; column: number };
}

/** A `paste` of `true` is whatever the clipboard holds. */
export type CellChange = { text: string } | { paste: string | true } | { fill: 'down' | 'right' } | { clear: true };

export interface CellEdits {
  changed?: number;
  area?: Area;
  refusals?: { row: number; column: number; reason: string; formula?: boolean }[];
  notice?: string;
  /** What the clipboard held. */
  paste?: string;
}

export interface Reshape {
  action: `${'add' | 'rename' | 'move' | 'remove'}${'Row' | 'Slot'}`;
  row?: number;
  column?: number;
  count?: number;
  to?: number;
  text?: string;
}

export interface Reshaped {
  name: string;
  unit?: ChosenUnit;
  notice?: string;
}

export interface Statistics {
  count: number;
  missing: number;
  sum?: string;
  mean?: string;
}

export interface Plot {
  name: string;
  kind: 'plot' | 'figure' | 'layer';
  hidden: boolean;
  location: Location;
  notices: string[];
  id?: string;
  spec?: object;
  failure?: string;
}

/** The argument of the command `graphcal.savePlot`. `model` is a URI. */
export interface SavedPlot {
  model: string;
  name: string;
  svg: string;
}

export interface SliceValue {
  name: string;
  size: number[];
  data: (number | string | boolean | object)[];
  axes?: ({ name: string; labels: string[] } | null)[];
  unit?: string | null;
}

export interface SliceError {
  identifier: string;
  message: string;
}

export interface Slice {
  text: string;
  values: SliceValue[];
  whatIfs: unknown[];
  edit?: object;
  editError?: SliceError;
  error?: SliceError;
}

/** What the panel can ask about a document. */
export interface Calls {
  values(params: { filter?: string; start?: number; count: number; failing?: boolean; whatIf?: string }): Values;
  sheet(params: SheetParams & { area: Area; position?: Range['start'] }): Sheet | null;
  statistics(params: SheetParams & { area: Area }): Statistics;
  units(params: { name: string }): { units: string[] };
  plots(params: { known: string[] }): { plots: Plot[] };
  slice(params: { code: string }): Slice;
  /** Any other request of the server, which gains the `textDocument`. */
  request(params: { method: `graphcal/${string}`; params: object }): unknown;
  /** The rest act on the editor. This one runs `graphcal.NAME` with the argument. */
  command(params: { name: string; argument?: unknown }): unknown;
  editCell(params: { name: string; at: number[]; text: string }): unknown;
  editCells(params: SheetParams & CellChange & { area: Area; force?: boolean }): CellEdits;
  reshape(params: SheetParams & Reshape): Reshaped;
  copyCells(params: SheetParams & { area: Area }): unknown;
  copyText(params: { text: string }): unknown;
  remember(params: SheetOptions): unknown;
  store(params: { code: string; force: boolean }): unknown;
  reveal(params: Location & { focus: boolean }): unknown;
  save(params: object): unknown;
  undo(params: object): unknown;
  redo(params: object): unknown;
}

export type Call = { [M in keyof Calls]: { id: number; uri: string; method: M; params: Parameters<Calls[M]>[0] } }[keyof Calls];

export type FromPanel = Call | { method: 'ready' };

export type ToPanel =
  /** `name` is a value to show. */
  | { kind: 'document'; uri: string; options: SheetOptions; name?: string }
  /** `isAsked` if a command asks for that cell, and the cursor has not just moved. */
  | { kind: 'cursor'; position: Range['start']; isAsked?: boolean }
  | { kind: 'failing' }
  | { kind: 'changed'; running: boolean }
  | { kind: 'reply'; id: number; result?: unknown; error?: string };
