/** What stands between `[{` and `}]`. */
import { ACCESS_ACTIONS } from '../../wiki/checks/directives';
import { KNOWWE_HANDLERS, pluginsPoint, type PluginSpec } from '../../wiki/plugins';
import { variableNames } from '../../wiki/variables';
import { said } from '../documentation/documentation';
import { isImage } from '../documentation/pages';
import type { Site } from '../site';
import { attachmentsFor, pagesFor } from './addresses';
import { entriesOf, gapOf, offer, spelt, STOP, type Entry, type Gap, type Suggestion } from './suggestion';

const CLOSER = '}]';
const OPEN_PLUGIN = /(?<![[~])\[\{((?:(?!\}\]|\[\{).)*)$/;
/** Takes in whole pairs, and then the name and the start of an unfinished value. */
const OPEN_VALUE = /^(?:'(?:[^'\\]|\\.)*'|[^'])*?(\w+)\s*=\s*('(?:[^'\\]|\\.)*|[^\s']*)$/;

/** Undefined outside such a call. */
export function completePlugin(site: Site): Suggestion[] | undefined {
  const inside = OPEN_PLUGIN.exec(site.line)?.[1]?.replace(/^\s*INSERT\s+/, '');
  if (inside === undefined) return undefined;
  if (/^(?:(?!\[\{).)*\}\]/.test(site.after)) return completeInside(site, inside, '');
  return completeInside(site, inside, CLOSER).map((one) => overHalfCloser(site, one));
}

/** A busy editor may have closed only one of the two brackets by itself. The whole closer takes that one's place. */
function overHalfCloser({ offset, after }: Site, suggestion: Suggestion): Suggestion {
  const { gap, insert } = suggestion;
  const last = [insert].flat().at(-1);
  const replaces = typeof last === 'string' && last.endsWith(CLOSER) && /^[}\]]/.test(after.slice(gap.end - offset));
  return replaces ? { ...suggestion, gap: { ...gap, end: gap.end + 1 } } : suggestion;
}

function completeInside(site: Site, inside: string, closer: string): Suggestion[] {
  const closed = (gap: Gap, entries: Entry[]): Suggestion[] => spelt(offer(gap, entries), (text) => text + closer);
  const [, name = '', rest] = /^\s*(\S*)(?:\s+(.*))?$/.exec(inside) ?? [];
  if (rest === undefined) {
    if (!name.startsWith('$')) return offer(gapOf(site, name, true), calls(site, closer));
    return closed(gapOf(site, name.slice(1), true), entriesOf('variable', variableNames(site.wiki, site.file)));
  }
  if (name === 'KnowWEPlugin') return closed(gapOf(site, rest, true), entriesOf('function', KNOWWE_HANDLERS));
  if (name === 'ALLOW') return offer(gapOf(site, rest, true), entriesOf('value', ACCESS_ACTIONS));

  const [, parameter, value] = OPEN_VALUE.exec(rest) ?? [];
  if (parameter !== undefined && value !== undefined) return completeValue(site, `${name} ${parameter}`, value, closer);
  const plugin = site.wiki.registry.all(pluginsPoint).find((one) => one.name === name);
  const word = /(?<!\S)\w*$/.exec(rest)?.[0];
  return plugin && word !== undefined ? offer(gapOf(site, word, true), parametersOf(site, plugin, inside)) : [];
}

function calls({ wiki, after }: Site, closer: string): Entry[] {
  const isEmpty = closer !== '' || /^\w*\s*\}\]/.test(after);
  const plugins = wiki.registry.all(pluginsPoint).map(({ name, required }): Entry => {
    const asks = required !== undefined && isEmpty;
    return {
      label: name,
      kind: 'function',
      insert: asks ? [`${name} ${required}='`, STOP, `'${closer}`] : name + closer,
      continues: asks,
      about: { kind: 'plugin', name },
    };
  });
  const keyword = (label: string, prose: string, insert: Entry['insert']): Entry => ({
    label,
    kind: 'keyword',
    insert: isEmpty ? insert : label,
    about: said({ prose }),
  });
  return [
    ...plugins,
    keyword('SET', 'Sets a variable of the page.', ['SET ', { stop: 'name' }, "='", STOP, `'${closer}`]),
    keyword('ALLOW', 'Says who may do something with the page.', [
      'ALLOW ',
      { choices: ACCESS_ACTIONS },
      ' ',
      { stop: 'Authenticated' },
      closer,
    ]),
  ];
}

function parametersOf({ after }: Site, { name, parameters }: PluginSpec, inside: string): Entry[] {
  const given = Array.from(`${inside} ${after.split('}]')[0] ?? ''}`.matchAll(/(\w+)\s*=/g), ([, key]) => key);
  return parameters
    .filter((parameter) => !given.includes(parameter))
    .map((label) => ({
      label,
      kind: 'annotation',
      insert: [`${label}='`, STOP, "'"],
      continues: true,
      about: { kind: 'plugin', name },
    }));
}

/** `slot` is the plugin's name, a blank, and the parameter's. */
function completeValue(site: Site, slot: string, written: string, closer: string): Suggestion[] {
  const opened = written.startsWith("'");
  const rest = opened ? /^(?:(?:[^'\\}=]|\\.)*')?/ : undefined;
  const whole = gapOf(site, written, true, rest);
  const gap = { ...whole, typed: written.slice(Number(opened)).replace(/\\(.)/g, '$1') };
  return spelt(valuesFor(site, gap, slot), (text) => `'${text.replace(/['\\]/g, '\\$&')}'${closer}`).map((one) => ({
    ...one,
    filter: opened ? `'${one.label}` : one.label,
  }));
}

function valuesFor(site: Site, gap: Gap, slot: string): Suggestion[] {
  if (slot === 'Image src') return attachmentsFor(site, gap, { accepts: isImage, ofOtherPages: true });
  if (slot === 'Image align') return offer(gap, entriesOf('value', ['left', 'center', 'right']));
  return / page$|^Image link$|^SET alias$/.test(slot) ? pagesFor(site, gap) : [];
}
