import * as vscode from 'vscode';
import type { Middleware } from 'vscode-languageclient';

/** VS Code draws no more pieces of hints than about 1,500, from the top of a range that is three screens tall. */
const mostPieces = 1450;

function piecesOf(hint: vscode.InlayHint): number {
  return 1 + Number(hint.paddingLeft ?? false) + Number(hint.paddingRight ?? false);
}

/** Keeps the hints nearest to the view, so that a wide table does not lose its padding just where it is read. */
export const provideInlayHints: Middleware['provideInlayHints'] = async (document, range, token, next) => {
  const hints = await next(document, range, token);
  if (!hints || hints.reduce((sum, hint) => sum + piecesOf(hint), 0) <= mostPieces) return hints;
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
};

const failedAssertion = 'A001';

/** A hint has no colour of its own, so this tints the line of each assertion that fails, and its name and verdict. */
export class FailureMarks implements vscode.Disposable {
  private readonly line = vscode.window.createTextEditorDecorationType({
    isWholeLine: true,
    backgroundColor: new vscode.ThemeColor('graphcal.failureBackground'),
  });
  private readonly verdict = vscode.window.createTextEditorDecorationType({
    color: new vscode.ThemeColor('graphcal.failureForeground'),
    fontWeight: 'bold',
    rangeBehavior: vscode.DecorationRangeBehavior.ClosedClosed,
  });
  private readonly subscription = vscode.Disposable.from(
    this.line,
    this.verdict,
    vscode.languages.onDidChangeDiagnostics(this.update.bind(this)),
    vscode.window.onDidChangeVisibleTextEditors(this.update.bind(this)),
  );

  dispose(): void {
    this.subscription.dispose();
  }

  private update(): void {
    for (const editor of vscode.window.visibleTextEditors) {
      if (editor.document.languageId !== 'graphcal') continue;
      const names = vscode.languages
        .getDiagnostics(editor.document.uri)
        .filter(({ code }) => (typeof code === 'object' ? code.value : code) === failedAssertion)
        .map(({ range }) => range);
      editor.setDecorations(this.line, names);
      // The hint lies between the name and the next character.
      const verdicts = names.map((name) => name.with({ end: name.end.translate(0, 1) }));
      editor.setDecorations(this.verdict, verdicts);
    }
  }
}
