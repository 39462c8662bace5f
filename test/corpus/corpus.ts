import { readdirSync } from 'node:fs';
import { join } from 'node:path';

/** Public wikis that are not part of the project. */
export const corpus = process.env.KNOWCI_CORPUS ?? join(import.meta.dirname, '../../../shared/corpus');

const below = (folder: string) => readdirSync(join(corpus, folder)).map((name) => `${folder}/${name}`);

export const corpusWikis = ['knowwe-demo', 'simpsons', ...['jspwiki', 'knowwe-bmi', 'diaflux'].flatMap(below)];
