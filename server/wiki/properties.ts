import { getProperties } from 'properties-file';

/** Reads a Java `.properties` file. It never fails: a broken `\u` escape, which Java rejects, stands for itself. */
export function parseProperties(text: string): Map<string, string> {
  const mended = text.replace(/\\(?:u[0-9a-fA-F]{4}|.)/g, (escape) => (escape === '\\u' ? 'u' : escape));
  return new Map(Object.entries(getProperties(mended)));
}
