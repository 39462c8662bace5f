import { tempFolder } from '../support/temp-folder';

/** A temporary project folder. Objects are written as JSON. */
export function project(files: Record<string, string | object>) {
  const texts = Object.entries(files).map(([file, it]) => [file, typeof it === 'string' ? it : JSON.stringify(it)]);
  return tempFolder(Object.fromEntries(texts));
}
