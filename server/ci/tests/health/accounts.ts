/** Tells whether an access rule's name is known to the server. No name from its files ever leaves this module. */
import { SaxesParser } from 'saxes';
import { contentOf } from '../../../wiki/inputs';
import { query, sameData, type Wiki } from '../../../wiki/memo/query';

/** `Admin` bypasses all rules, and is as often a role of the servlet container as a group. */
const ROLES = ['All', 'Anonymous', 'Asserted', 'Authenticated', 'Admin'];

const NAME_ATTRIBUTES = ['name', 'principal', 'loginName', 'wikiName', 'fullName'];

const namesIn = query((wiki, file: string): ReadonlySet<string> | 'absent' | 'damaged' => {
  const content = contentOf(wiki, file);
  if (!content) return 'absent';
  const names = new Set<string>();
  const parser = new SaxesParser();
  parser.on('opentag', ({ attributes }) => {
    for (const attribute of NAME_ATTRIBUTES) names.add(attributes[attribute]?.normalize() ?? '');
  });
  try {
    parser.write(content.text).close();
  } catch {
    return 'damaged';
  }
  return names;
}, sameData);

/** `no-group` may still be a user, since the user file is not to be had; `unchecked` has no group file to go by. */
export type Standing = 'known' | 'nobody' | 'no-group' | 'unchecked' | 'damaged';

export function standingOf(wiki: Wiki, name: string): Standing {
  if (ROLES.includes(name)) return 'known';
  const groups = namesIn(wiki, 'groupdatabase.xml');
  if (typeof groups === 'string') return groups === 'absent' ? 'unchecked' : groups;
  if (groups.has(name.normalize())) return 'known';
  const users = namesIn(wiki, 'userdatabase.xml');
  if (typeof users !== 'string') return users.has(name.normalize()) ? 'known' : 'nobody';
  // A first and a last name, or a mail address, is a person's.
  return /[\s@]/.test(name) ? 'unchecked' : 'no-group';
}
