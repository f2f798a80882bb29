// Draws a Vega-Lite specification in the theme's colours, without `eval` and without loading anything.

import { type Loader, parse, View } from 'vega';
import { expressionInterpreter } from 'vega-interpreter';
import { compile, type Config, type TopLevelSpec } from 'vega-lite';

/** The parts of a specification that the server writes and that matter here. */
interface Spec {
  width?: number;
  height?: number;
  data?: { values: Record<string, unknown>[] };
  encoding?: Record<string, { type: string; title?: string | null; axis?: object; legend?: object }>;
  layer?: Spec[];
  hconcat?: Spec[];
}

/** Beyond this, a canvas is quicker than an element for each point. */
const mostPointsInSvg = 2000;
const narrowestPart = 300;
const characterWidth = 7;
const axisRoom = 75;
const defaultHeight = 170;

const refuse = () => Promise.reject(new Error('a plot loads nothing'));
const loader: Loader = { load: refuse, sanitize: refuse, http: refuse, file: refuse };

function themed(): Config {
  const style = getComputedStyle(document.body);
  const variable = (name: string) => style.getPropertyValue(`--vscode-${name}`).trim();
  const text = variable('editor-foreground');
  const guide = { labelColor: text, titleColor: text, labelFontSize: 11, titleFontWeight: 'normal' as const };
  return {
    background: 'transparent',
    font: variable('font-family'),
    mark: { color: variable('charts-blue'), tooltip: true },
    axis: { ...guide, domainColor: text, tickColor: text, gridColor: text, gridOpacity: 0.12, labelOverlap: true },
    legend: guide,
    title: { color: text },
    view: { stroke: null },
  };
}

function pointsIn(spec: Spec): number {
  return (spec.layer ?? spec.hconcat ?? []).reduce((sum, part) => sum + pointsIn(part), spec.data?.values.length ?? 0);
}

/** Vega-Lite puts a channel's title into expressions with only its quotes escaped. A guide's title it leaves alone. */
function escapeTitles(spec: Spec): Spec {
  for (const part of spec.layer ?? spec.hconcat ?? []) escapeTitles(part);
  for (const [name, channel] of Object.entries(spec.encoding ?? {})) {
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

/** The element is complete when it is returned, so that it can replace the last drawing without a flicker. */
export async function drawChart(spec: object, width: number): Promise<{ element: HTMLElement; view: View }> {
  const element = document.createElement('div');
  const compiled = compile(fitted(escapeTitles(structuredClone(spec)), width) as TopLevelSpec, { config: themed() });
  const view = new View(parse(compiled.spec, undefined, { ast: true }), {
    container: element,
    renderer: pointsIn(spec) > mostPointsInSvg ? 'canvas' : 'svg',
    expr: expressionInterpreter,
    loader,
    hover: true,
  });
  await view.runAsync();
  return { element, view };
}
