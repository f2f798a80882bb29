// Draws a Vega-Lite specification in the theme's colours, without `eval` and without loading anything.

import { type Loader, type LoggerInterface, parse, View } from 'vega';
import { expressionInterpreter } from 'vega-interpreter';
import { compile, type Config, type TopLevelSpec } from 'vega-lite';

/** The parts of a specification that the server writes and that matter here. */
interface Spec {
  width?: number;
  height?: number;
  mark?: string | { color?: string };
  data?: { values: Record<string, unknown>[] };
  encoding?: Record<string, { type?: string; title?: string | null; axis?: object; legend?: object }>;
  layer?: Spec[];
  hconcat?: Spec[];
}

/** Beyond this, a canvas is quicker than an element for each point. */
const mostPointsInSvg = 2000;
const narrowestPart = 300;
const characterWidth = 7;
const axisRoom = 75;
const defaultHeight = 170;
const zoomSignal = /^zoom\d+_[xy]$/;

const refuse = () => Promise.reject(new Error('a plot cannot load files or addresses'));
const loader: Loader = { load: refuse, sanitize: refuse, http: refuse, file: refuse };

export interface Look {
  background: string;
  text: string;
  mark: string;
  font: string;
}

/** For a file, which ends up in a report whatever the editor's theme. */
export const paper: Look = { background: 'white', text: '#222', mark: '#4c78a8', font: 'sans-serif' };

export function themeLook(): Look {
  const style = getComputedStyle(document.body);
  const variable = (name: string) => style.getPropertyValue(`--vscode-${name}`).trim();
  const text = variable('editor-foreground');
  return { background: 'transparent', text, mark: variable('charts-blue'), font: variable('font-family') };
}

function configOf({ background, text, mark, font }: Look): Config {
  const guide = { labelColor: text, titleColor: text, labelFontSize: 11, titleFontWeight: 'normal' as const };
  return {
    background,
    font,
    mark: { color: mark, tooltip: true },
    // An area would hide the plots under it.
    area: { opacity: 0.7 },
    axis: { ...guide, domainColor: text, tickColor: text, gridColor: text, gridOpacity: 0.12, labelOverlap: true },
    axisTemporal: { format: { hours: '%H:%M', minutes: '%H:%M', date: '%b %d' } },
    legend: guide,
    title: { color: text },
    view: { stroke: null },
  };
}

function partsOf(spec: Spec): Spec[] {
  return [spec, ...(spec.layer ?? spec.hconcat ?? []).flatMap(partsOf)];
}

function pointsIn(spec: Spec): number {
  return partsOf(spec).reduce((sum, part) => sum + (part.data?.values.length ?? 0), 0);
}

/** Vega-Lite puts a channel's title into expressions with only its quotes escaped. A guide's title it leaves alone. */
function escapeTitles(spec: Spec): Spec {
  for (const [name, channel] of partsOf(spec).flatMap((part) => Object.entries(part.encoding ?? {}))) {
    const { title } = channel;
    const escaped = title?.replaceAll('\\', '\\\\').replaceAll(/\s/g, ' ');
    if (escaped === (title ?? undefined)) continue;
    const guide = name === 'x' || name === 'y' ? 'axis' : 'legend';
    channel[guide] = { ...channel[guide], title };
    channel.title = escaped;
  }
  return spec;
}

/** Vega-Lite turns every label of an x axis on its side, even where there is room for them. */
function setLabelsUpright(spec: Spec, width: number): void {
  for (const part of spec.layer ?? []) setLabelsUpright(part, width);
  const x = spec.encoding?.x;
  if (x?.type !== 'nominal') return;
  const labels = [...new Set(spec.data?.values.map((row) => String(row.x)))];
  if (labels.every((label) => (label.length + 1) * characterWidth * labels.length <= width)) {
    x.axis = { ...x.axis, labelAngle: 0 };
  }
}

/** Vega gives six decimals to the only number of an axis. */
function trimLoneNumbers(spec: Spec): Spec {
  for (const { encoding, data } of partsOf(spec)) {
    for (const name of ['x', 'y']) {
      const channel = encoding?.[name];
      const isLone = data?.values.every((row) => row[name] === data.values[0]?.[name]);
      if (channel?.type === 'quantitative' && isLone) channel.axis = { ...channel.axis, format: '~g' };
    }
  }
  return spec;
}

/** What has no size of its own fills the width, and a figure wraps its plots. */
function fitted({ hconcat, ...spec }: Spec, width: number): object {
  if (!hconcat) {
    setLabelsUpright(spec, spec.width ?? width - 2 * axisRoom);
    return spec.width === undefined
      ? { height: defaultHeight, ...spec, width, autosize: { type: 'fit-x', contains: 'padding' } }
      : { height: defaultHeight, ...spec };
  }
  const columns = Math.max(Math.min(Math.floor(width / narrowestPart), hconcat.length), 1);
  const size = { width: Math.max(width / columns - axisRoom, 50), height: defaultHeight };
  for (const part of hconcat) setLabelsUpright(part, part.width ?? size.width);
  return { ...spec, columns, concat: hconcat.map((part) => ({ ...size, ...part })) };
}

/** A browser would draw it in black, without a word. */
function checkColours(spec: Spec): void {
  for (const { mark } of partsOf(spec)) {
    const colour = typeof mark === 'object' ? mark.color : undefined;
    if (colour !== undefined && !CSS.supports('color', colour)) {
      throw new Error(`"${colour}" is not a colour; use a name such as "teal", or a code such as "#1f77b4"`);
    }
  }
}

/** Keeps what Vega-Lite says of the channels that it leaves out, such as a bar's `shape`. */
function omissionsInto(omissions: Set<string>): LoggerInterface {
  const logger = {
    level: () => 0,
    debug: () => logger,
    info: () => logger,
    warn: (message: unknown) => {
      const channel = /^(\w+) dropped as it is incompatible with "(\w+)"/.exec(String(message));
      if (channel) omissions.add(`a ${String(channel[2])} has no ${String(channel[1])}, so that channel is left out`);
      return logger;
    },
    error: (message: unknown) => {
      throw new Error(String(message));
    },
  };
  return logger;
}

/** The ranges to which the user has zoomed. They only hold for the same quantities in the same units. */
export interface Zoom {
  axes: string;
  ranges: [string, unknown][];
}

export class Drawing {
  private constructor(
    readonly element: HTMLElement,
    private readonly view: View,
    private readonly axes: string,
    private readonly zoomSignals: string[],
    readonly omissions: string[],
  ) {}

  /** The element is complete when it is returned, so that it can replace the last drawing without a flicker. */
  static async of(spec: object, width: number, look: Look, zoom?: Zoom): Promise<Drawing> {
    checkColours(spec);
    const element = document.createElement('div');
    const omissions = new Set<string>();
    const sized = fitted(trimLoneNumbers(escapeTitles(structuredClone(spec))), width) as TopLevelSpec;
    const compiled = compile(sized, { config: configOf(look), logger: omissionsInto(omissions) }).spec;
    const view = new View(parse(compiled, undefined, { ast: true }), {
      container: element,
      renderer: pointsIn(spec) > mostPointsInSvg ? 'canvas' : 'svg',
      expr: expressionInterpreter,
      loader,
      hover: true,
    });
    // A view only logs what goes wrong in it.
    const errors: unknown[] = [];
    Object.assign(view, { error: (error: unknown) => errors.push(error) });
    await view.runAsync();
    if (errors.length > 0) {
      view.finalize();
      throw errors[0];
    }
    const axes = JSON.stringify(partsOf(spec).map(({ encoding }) => [encoding?.x, encoding?.y]));
    const signals = (compiled.signals ?? []).map(({ name }) => name).filter((name) => zoomSignal.test(name));
    if (zoom?.axes === axes && zoom.ranges.length > 0) {
      for (const [name, range] of zoom.ranges) if (signals.includes(name)) view.signal(name, range);
      await view.runAsync();
    }
    return new Drawing(element, view, axes, signals, [...omissions]);
  }

  get zooms(): boolean {
    return this.zoomSignals.length > 0;
  }

  get zoom(): Zoom {
    const ranges = this.zoomSignals.map((name): [string, unknown] => [name, this.view.signal(name)]);
    return { axes: this.axes, ranges: ranges.filter(([, range]) => Array.isArray(range)) };
  }

  svg(): Promise<string> {
    return this.view.toSVG();
  }

  dispose(): void {
    this.view.finalize();
  }
}
