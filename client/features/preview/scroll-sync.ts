import * as vscode from 'vscode';

/** For this long after the preview has moved the editor, the editor's own scrolling is taken for an echo. */
const ECHO_MS = 300;

/** The editor's side of scrolling together. A line's fraction is the share of its characters, as lines may wrap. */
export class ScrollSync {
  private movedAt = 0;

  get isOn(): boolean {
    return vscode.workspace.getConfiguration('knowci.preview').get('scrollSync', true);
  }

  get isEcho(): boolean {
    return Date.now() - this.movedAt < ECHO_MS;
  }

  topLine({ visibleRanges: [visible], document }: vscode.TextEditor): number {
    if (!visible || visible.start.line >= document.lineCount) return 0;
    const { line, character } = visible.start;
    return line + character / (document.lineAt(line).text.length + 1);
  }

  move(editor: vscode.TextEditor, to: number): void {
    const line = Math.min(Math.floor(to), editor.document.lineCount - 1);
    const character = Math.floor((to % 1) * editor.document.lineAt(line).text.length);
    this.movedAt = Date.now();
    editor.revealRange(new vscode.Range(line, character, line + 1, 0), vscode.TextEditorRevealType.AtTop);
  }
}
