import * as vscode from 'vscode';

/** The nearest line above `line` that holds code, and is indented by at most `columns`. */
function codeAbove(document: vscode.TextDocument, line: number, columns = Infinity): vscode.TextLine | undefined {
  for (let number = line - 1; number >= 0; number--) {
    const above = document.lineAt(number);
    const isCode = !above.isEmptyOrWhitespace && !above.text.trimStart().startsWith('//');
    if (isCode && above.firstNonWhitespaceCharacterIndex <= columns) return above;
  }
  return undefined;
}

/**
 * A multi-declaration's table is indented under its slots, from its `=` to its `};`. VS Code's own rules would go on
 * at that depth after Enter, since they cannot tell this `};` from one inside a dag.
 */
function outdentAfterTable(document: vscode.TextDocument, position: vscode.Position): vscode.TextEdit[] {
  const last = codeAbove(document, position.line);
  if (!last || !/^\s+};/.test(last.text)) return [];
  const opening = codeAbove(document, last.lineNumber, last.firstNonWhitespaceCharacterIndex);
  const slot = opening?.text.trimStart().startsWith('=') ? codeAbove(document, opening.lineNumber) : undefined;
  if (!slot) return [];
  const indented = document.lineAt(position.line).firstNonWhitespaceCharacterIndex;
  const wanted = slot.text.slice(0, slot.firstNonWhitespaceCharacterIndex);
  return [vscode.TextEdit.replace(new vscode.Range(position.line, 0, position.line, indented), wanted)];
}

export function indentAfterTables(): vscode.Disposable {
  return vscode.languages.registerOnTypeFormattingEditProvider(
    'graphcal',
    { provideOnTypeFormattingEdits: outdentAfterTable },
    '\n',
  );
}
