import { findNodeAtLocation, parseTree } from 'jsonc-parser';
import { sliceAt } from '../../markup/text';
import { textOf } from '../../wiki/inputs';
import { resolvePage } from '../../wiki/links';
import type { Wiki } from '../../wiki/memo/query';
import { SETTINGS_FILE, settingsOf } from '../../wiki/settings';
import type { Occurrence } from '../symbol';
import { pageIn } from './addresses';
import { plainField } from './field';

/** The front page, as knowci.json names it. */
export function settingsOccurrences(wiki: Wiki): Occurrence[] {
  const { frontPage } = settingsOf(wiki);
  if (frontPage === undefined) return [];
  const text = textOf(wiki, SETTINGS_FILE);
  const root = parseTree(text);
  const node = root && findNodeAtLocation(root, ['frontPage']);
  if (!node) return [];
  const value = sliceAt(node.offset + 1, text.slice(node.offset + 1, node.offset + node.length - 1));
  const field = plainField(value, (name) => JSON.stringify(name).slice(1, -1));
  return pageIn(field, value, resolvePage(wiki, frontPage)?.page);
}
