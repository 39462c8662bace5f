/** The variables of a `%%CITest` script and their members, read from the API's declaration file. */
import { declarationOf } from '../../plugins/scripts/declaration';
import { apiDeclarations } from '../../runtime/api-declarations';
import { said } from '../documentation/documentation';
import type { BlockSite } from '../site';
import { gapOf, offer, STOP, type Entry, type Suggestion } from './suggestion';

interface Member {
  readonly name: string;
  /** Of its value or its result: an interface's name, with `[]` for a list. */
  readonly type: string;
  readonly declaration: string;
  readonly comment: string;
  readonly isFunction: boolean;
}

const INTERFACE = /^export interface (\w+)(?: extends ([\w, ]+))? \{\n(.*?)^\}/gms;
const MEMBER = /^(?: {2}\/\*\* (.*) \*\/\n)? {2}(?:readonly )?((\w+)(\(.*\))?: (?:readonly )?([\w[\]]+).*);$/gm;
const ROOT = 'TestContext';
/** `a.b(x)[0].c`, with at most one level of brackets inside brackets. */
const CHAIN = String.raw`[\w$]+(?:\??\.\w+|\((?:[^()]|\([^()]*\))*\)|\[[^[\]]*\])*`;
const OPEN_MEMBER = new RegExp(String.raw`(?<![\w$.])(?:(${CHAIN})\??\.)?([\w$]*)$`);

function membersOf(type: string): Member[] {
  const [, , parents = '', body = ''] =
    [...apiDeclarations().matchAll(INTERFACE)].find(([, name]) => name === type) ?? [];
  const own = Array.from(body.matchAll(MEMBER), ([, comment = '', declaration = '', name = '', call, result = '']) => ({
    name,
    type: result,
    declaration,
    comment,
    isFunction: call !== undefined || result === 'Report',
  }));
  return [...own, ...(parents.match(/\w+/g) ?? []).flatMap(membersOf)];
}

export function completeScript(site: BlockSite): Suggestion[] {
  const code = site.line.replace(/'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|`[^`]*`|`[^`]*\$\{(?=[^}]*$)/g, '0');
  const [whole, chain, word] = OPEN_MEMBER.exec(code) ?? [];
  if (whole === undefined || word === undefined || /['"`]|\/\/|\b(?:const|let|var|function)\s+[\w$]*$/.test(code))
    return [];
  const gap = gapOf(site, word, chain !== undefined);
  const type = chain === undefined ? ROOT : typeOf(chain, site.before);
  if (type !== 'Arguments' || site.id === undefined)
    return offer(
      gap,
      membersOf(type).map((one) => entryOf(one, site.after)),
    );
  const { parameters } = declarationOf(site.wiki, site.id);
  return offer(
    gap,
    parameters.map((one) => ({
      label: one.name,
      kind: 'variable',
      detail: String(one.type),
      about: said({ prose: one.description }),
    })),
  );
}

function entryOf({ name, type, declaration, comment, isFunction }: Member, after: string): Entry {
  return {
    label: name,
    kind: isFunction ? 'function' : 'variable',
    detail: type,
    insert: isFunction && !/^\w*\(/.test(after) ? [`${name}(`, STOP, ')'] : name,
    about: said({ code: declaration }, { prose: comment }),
  };
}

/** Empty where it cannot be told. */
function typeOf(chain: string, script: string): string {
  const [first = '', ...steps] = chain.replace(/\((?:[^()]|\([^()]*\))*\)/g, '').match(/[\w$]+|\[[^\]]*\]/g) ?? [];
  return steps.reduce(
    (type, step) => {
      if (type === 'Row') return 'RdfValue';
      if (!type.endsWith('[]')) return membersOf(type).find(({ name }) => name === step)?.type ?? '';
      if (/^(?:\[|(?:at|find)$)/.test(step)) return type.slice(0, -2);
      return /^(?:filter|slice|toSorted)$/.test(step) ? type : '';
    },
    typeOfVariable(first, script),
  );
}

function typeOfVariable(name: string, script: string): string {
  const variable = name.replaceAll('$', '\\$');
  const binding = new RegExp(
    String.raw`\b(?:const|let|var)\s+${variable}\s*(=|of\b)\s*(${CHAIN})|(?<![\w$.])(${CHAIN})\.\w+\(\(?${variable}\b[^=\n]{0,40}=>`,
    'g',
  );
  const found = [...script.matchAll(binding)].at(-1);
  if (!found) return membersOf(ROOT).find((member) => member.name === name)?.type ?? '';
  const type = typeOf(found[2] ?? found[3] ?? '', script.slice(0, found.index));
  return found[1] === '=' ? type : type.endsWith('[]') ? type.slice(0, -2) : '';
}
