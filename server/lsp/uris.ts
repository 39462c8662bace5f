import { URI } from 'vscode-uri';
import { composedOnMac } from '../host/paths';

/** Undefined for what is not a file, such as an untitled document or one side of a diff. */
export function pathOf(uri: string): string | undefined {
  const parsed = URI.parse(uri);
  return parsed.scheme === 'file' ? parsed.fsPath : undefined;
}

/** In VS Code's spelling: it would take another for a second document. */
export function uriOf(path: string): string {
  return URI.file(composedOnMac(path)).toString();
}
