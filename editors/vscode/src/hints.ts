import * as vscode from 'vscode';
import type { Middleware } from 'vscode-languageclient';

/** VS Code draws no more pieces of hints than about 1,500, from the top of a range that is three screens tall. */
const mostPieces = 1450;

function piecesOf(hint: vscode.InlayHint): number {
  return 1 + Number(hint.paddingLeft ?? false) + Number(hint.paddingRight ?? false);
}

/** Keeps the hints nearest to the view, so that a wide table does not lose its padding just where it is read. */
function nearestToView(hints: vscode.InlayHint[], document: vscode.TextDocument, range: vscode.Range): vscode.InlayHint[] {
  if (hints.reduce((sum, hint) => sum + piecesOf(hint), 0) <= mostPieces) return hints;
  const views = vscode.window.visibleTextEditors
    .flatMap((editor) => (editor.document === document ? editor.visibleRanges : []))
    .filter((view) => range.contains(view));
  const distance = ({ position: { line } }: vscode.InlayHint) =>
    Math.min(document.lineCount, ...views.map((view) => Math.max(view.start.line - line, line - view.end.line, 0)));
  const kept = new Set<vscode.InlayHint>();
  let pieces = 0;
  for (const hint of [...hints].sort((a, b) => distance(a) - distance(b))) {
    pieces += piecesOf(hint);
    if (pieces <= mostPieces) kept.add(hint);
  }
  return hints.filter((hint) => kept.has(hint));
}

/** What `vscode.getEditorLayout` gives. Side by side, the sizes are widths in pixels. */
interface Layout {
  orientation: number;
  groups: { size: number; groups?: unknown }[];
}

/** About how many columns the narrowest editor of a model shows, as beside the panel; 0 unless it stands in a row of editors. */
async function measureColumns(): Promise<number> {
  const sideBySide = 0;
  const gutterAndScrollbar = 90;
  const { orientation, groups } = await vscode.commands.executeCommand<Layout>('vscode.getEditorLayout');
  if (orientation !== sideBySide || groups.some((group) => group.groups)) return 0;
  const columns = vscode.window.visibleTextEditors.flatMap(({ document, viewColumn }) => {
    const group = groups[(viewColumn ?? 0) - 1];
    if (!group || document.languageId !== 'graphcal') return [];
    const editor = vscode.workspace.getConfiguration('editor', document);
    // A character is three fifths of the font's size, and a pixel in the minimap.
    const pixels = 0.6 * editor.get('fontSize', 14) + Number(editor.get('minimap.enabled', true));
    return Math.max(Math.floor((group.size - gutterAndScrollbar) / pixels), 0);
  });
  return columns.length > 0 ? Math.min(...columns) : 0;
}

/** Fits the server's hints to the editor that draws them. */
export class HintView {
  private columns = 0;

  constructor(private readonly sendSettings: () => Promise<void>) {}

  /** The section `inlayHints`, with the measured width unless the user has set one. */
  get settings(): object {
    const chosen = vscode.workspace.getConfiguration('graphcal').get<{ windowWidth?: number | null }>('inlayHints', {});
    return { ...chosen, windowWidth: chosen.windowWidth ?? this.columns };
  }

  /** No event tells of an editor's width, but VS Code asks for hints whenever that changes. */
  readonly provideInlayHints: Middleware['provideInlayHints'] = async (document, range, token, next) => {
    const columns = await measureColumns();
    if (columns !== this.columns) {
      this.columns = columns;
      await this.sendSettings();
    }
    const hints = await next(document, range, token);
    return hints && nearestToView(hints, document, range);
  };
}
