import { readFileSync } from 'node:fs';
import { distFile } from './dist';

let text: string | undefined;

/** The text of `api/index.d.ts`, which is shipped beside `dist/`. */
export function apiDeclarations(): string {
  return (text ??= readFileSync(distFile('../api/index.d.ts'), 'utf8').replaceAll('\r\n', '\n'));
}
