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
}

export interface GridWindow {
  firstRow: number;
  firstColumn: number;
  rows: number;
  columns: number;
}

export interface GridAxes {
  rowAxis?: number;
  columnAxis?: number;
  at?: number[];
}

export interface Axis {
  name: string;
  size: number;
  labels?: string[];
  chosen?: string;
}

export interface Grid extends GridAxes {
  /** The result of a slice has none. */
  value?: Value;
  axes: Axis[];
  at: number[];
  firstRow: number;
  firstColumn: number;
  rowLabels: string[];
  columnLabels: string[];
  cells: (Source & { text?: string; state?: Value['state']; mark?: string; reason?: string })[][];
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
  values(params: { filter: string; start: number; count: number }): Values;
  grid(params: GridAxes & GridWindow & { name: string }): Grid | null;
  plots(params: { known: string[] }): { plots: Plot[] };
  slice(params: { code: string }): Slice;
  /** Any other request of the server, which gains the `textDocument`. */
  request(params: { method: `graphcal/${string}`; params: object }): unknown;
  /** The rest act on the editor. This one runs `graphcal.NAME` with the argument. */
  command(params: { name: string; argument?: unknown }): unknown;
  editCell(params: { name: string; at: number[]; text: string }): unknown;
  store(params: { code: string; force: boolean }): unknown;
  reveal(params: Location & { focus: boolean }): unknown;
  copy(params: Location): unknown;
  undo(params: object): unknown;
  redo(params: object): unknown;
}

export type Call = { [M in keyof Calls]: { id: number; uri: string; method: M; params: Parameters<Calls[M]>[0] } }[keyof Calls];

export type FromPanel = Call | { method: 'ready' };

export type ToPanel =
  /** `name` is a value to show. */
  | { kind: 'document'; uri: string; name?: string }
  | { kind: 'changed'; running: boolean }
  | { kind: 'reply'; id: number; result?: unknown; error?: string };
