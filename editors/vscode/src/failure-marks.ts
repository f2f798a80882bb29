import * as vscode from 'vscode';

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
