import * as vscode from 'vscode';
import type { SavedPlot } from './protocol';

/** Asks where a drawing of the panel is to go, which is beside its model unless the user says otherwise. */
export async function savePlot({ model, name, svg }: SavedPlot): Promise<void> {
  const source = vscode.Uri.parse(model);
  const folder = source.scheme === 'untitled' ? vscode.workspace.workspaceFolders?.[0]?.uri : vscode.Uri.joinPath(source, '..');
  const target = await vscode.window.showSaveDialog({
    defaultUri: folder && vscode.Uri.joinPath(folder, `${name.replaceAll(/\W+/g, '_')}.svg`),
    filters: { 'SVG image': ['svg'] },
  });
  if (target) await vscode.workspace.fs.writeFile(target, new TextEncoder().encode(svg));
}
