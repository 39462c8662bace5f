import { createHash } from 'node:crypto';

/** What the labels of one block's or file's blank nodes start with: the same in every run, and unlike any other's. */
export function blankNodeStem(source: string): string {
  return `_:b${createHash('sha256').update(source).digest('hex').slice(0, 12)}n`;
}
