// The part of VS Code 1.97's API for pasting that we use. The extension also runs on earlier versions, and so has their types.

declare module 'vscode' {
  export class DocumentDropOrPasteEditKind {
    static readonly Text: DocumentDropOrPasteEditKind;
    append(...parts: string[]): DocumentDropOrPasteEditKind;
  }

  export interface DocumentPasteEdit {
    title: string;
    kind: DocumentDropOrPasteEditKind;
    insertText: string;
    additionalEdit?: WorkspaceEdit;
  }

  export interface DocumentPasteEditProvider<Edit extends DocumentPasteEdit> {
    provideDocumentPasteEdits(document: TextDocument, ranges: readonly Range[], data: DataTransfer): ProviderResult<Edit[]>;
    resolveDocumentPasteEdit(edit: Edit): ProviderResult<Edit>;
  }

  export namespace languages {
    export function registerDocumentPasteEditProvider<Edit extends DocumentPasteEdit>(
      selector: DocumentSelector,
      provider: DocumentPasteEditProvider<Edit>,
      metadata: { providedPasteEditKinds: DocumentDropOrPasteEditKind[]; pasteMimeTypes: string[] },
    ): Disposable;
  }
}
