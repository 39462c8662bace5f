import { readFileSync } from 'node:fs';
import { distFile } from './dist';
import { once } from './once';

/** The text of `api/index.d.ts`, which is shipped beside `dist/`. */
export const apiDeclarations = once((): string =>
  readFileSync(distFile('../api/index.d.ts'), 'utf8').replaceAll('\r\n', '\n'),
);
