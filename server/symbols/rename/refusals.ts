/** What can be told from the names alone: which symbols keep theirs, and which names are taken. */
import { blocksDeclaring } from '../../ci/dashboards/templates';
import { installedTests } from '../../ci/installed-tests';
import { isCaseSensitive, keyOf, signatureOf } from '../../knowledge/compile/signatures';
import { prefixesOf } from '../../ontology/prefixes';
import { encodeLocalName } from '../../ontology/rdf';
import { terminologyOf } from '../../ontology/terminology';
import { Pattern } from '../../runtime/pattern';
import { quoted } from '../../runtime/words';
import { attachmentsOf } from '../../wiki/attachments';
import { markupOfBlock } from '../../wiki/blocks';
import { compilersOf, ontologiesOfBlock, THIS_PAGE, usesPattern } from '../../wiki/compilers';
import { headingsOf } from '../../wiki/headings';
import { resolvePage } from '../../wiki/links';
import type { Wiki } from '../../wiki/memo/query';
import { wikify } from '../../wiki/names';
import { DEFAULT_PACKAGE, packageNamesOf } from '../../wiki/packages';
import { attachmentFoldersOf, pagesCalled } from '../../wiki/pages';
import { definitionsOf, nounOf, termDefinitions } from '../definitions';
import { pageSymbol } from '../sources/addresses';
import { isDefined, namedPlacesOf } from '../sources/named';
import { wordsOfTitle } from '../sources/titles';
import type { SymbolOf, WikiSymbol } from '../symbol';
import { RenameRefused } from './plan';

/** Refuses what has a name that is not the wiki's to choose. */
export function requireOwnName(wiki: Wiki, symbols: readonly WikiSymbol[]): void {
  const [first] = symbols;
  if (!first) throw new RenameRefused('There is no name here that can be renamed.');
  const refuse = (reason: string): never => {
    throw new RenameRefused(`The ${nounOf(wiki, first)} ${quoted(first.name)} cannot be renamed: ${reason}.`);
  };
  const given = symbols
    .flatMap((one) => (one.kind === 'term' ? termDefinitions(wiki, one) : []))
    .find(({ imported }) => imported);
  if (given) refuse(given.kind === 'choice' ? 'every [yn] question has it' : 'an imported file defines it');
  if (first.kind === 'package' && first.name === DEFAULT_PACKAGE) refuse('it holds the blocks that name no package');
  if (first.kind === 'dashboard' && !isDefined(wiki, first.kind, first.name))
    refuse('no dashboard has it as its @name');
  if (symbols.every((one) => definitionsOf(wiki, one).length === 0)) refuse('no page defines it');
}

export function requireFreeName(wiki: Wiki, symbol: WikiSymbol, name: string): void {
  if (name === '') throw new RenameRefused('The new name is empty.');
  if (/[\p{Cc}\p{Zl}\p{Zp}]/u.test(name))
    throw new RenameRefused('A name is one line, without tabs or control characters.');
  const fault = faultOfName(wiki, symbol, name);
  if (fault !== undefined) throw new RenameRefused(fault);
}

function faultOfName(wiki: Wiki, symbol: WikiSymbol, name: string): string | undefined {
  const taken = (isTaken: unknown, noun = nounOf(wiki, symbol), other = name): string | undefined =>
    isTaken ? `The ${noun} ${quoted(other)} exists already.` : undefined;
  switch (symbol.kind) {
    case 'page': {
      if (name.includes('/')) return 'The name of a page cannot have a "/": that marks an attachment.';
      const other = pagesCalled(wiki, name.toLowerCase()).find(({ file }) => file !== symbol.file);
      const folder = name === symbol.name ? undefined : attachmentFoldersOf(wiki).get(name);
      return taken(other, 'page', other?.name) ?? taken(folder, 'attachment folder', folder);
    }
    case 'attachment': {
      if (name.includes('/')) return 'The name of an attachment cannot have a "/".';
      const others = attachmentsOf(wiki, symbol.page).filter(({ file }) => file !== symbol.file);
      return taken(others.some((other) => other.name.toLowerCase() === name.toLowerCase()));
    }
    case 'heading': {
      const anchor = wikify(wordsOfTitle(wiki, name));
      if (anchor === '') return 'A heading needs a letter or a digit, or nothing could link to it.';
      const other =
        anchor !== wikify(symbol.name) && headingsOf(wiki, symbol.file).find((one) => one.anchor === anchor);
      return other ? taken(true, 'heading', other.text) : undefined;
    }
    case 'term': {
      const other = termCalled(wiki, symbol, name);
      return other && other.key !== symbol.key ? taken(true, nounOf(wiki, other), other.name) : undefined;
    }
    case 'prefix': {
      if (!/^[A-Za-z](?:[\w.-]*[\w-])?$/.test(name))
        return 'A prefix is a letter, followed by letters, digits, "_" or "-".';
      return taken(
        [symbol.scope, ...ontologiesOfBlock(wiki, symbol.scope)].some(
          (id) => markupOfBlock(id) === 'Ontology' && prefixesOf(wiki, id).has(name),
        ),
      );
    }
    case 'package':
      if (name === THIS_PAGE || name === DEFAULT_PACKAGE)
        return `${quoted(name)} has a meaning of its own as a package.`;
      return taken(packageNamesOf(wiki).includes(name)) ?? faultOfUses(wiki, symbol.name, name);
    case 'test':
      return taken(installedTests(wiki).has(name));
    case 'dashboard':
      return taken(blocksDeclaring(wiki, name).length > 0);
    case 'compiler':
      return taken(
        isDefined(wiki, 'compiler', name) || compilersOf(wiki).some((one) => one.name === name),
        'knowledge base or ontology',
      );
    case 'test-case': {
      const block = namedPlacesOf(wiki, symbol.kind).get(symbol.name)?.[0]?.block;
      const page =
        block && markupOfBlock(block) === 'TestCase' ? symbol.name.slice(0, symbol.name.indexOf('/') + 1) : '';
      return taken(isDefined(wiki, symbol.kind, page + name));
    }
    default:
      return taken(isDefined(wiki, symbol.kind, name));
  }
}

/** The term that has the name already, among those that this one must differ from. */
function termCalled(wiki: Wiki, symbol: SymbolOf<'term'>, name: string): SymbolOf<'term'> | undefined {
  const { compiler } = symbol;
  if (markupOfBlock(compiler) === 'Ontology') {
    const terminology = terminologyOf(wiki, compiler);
    const local = encodeLocalName(terminology.termAt(symbol.key)?.local ?? symbol.name);
    const namespace = symbol.key.slice(0, -local.length);
    const other = terminology.termAt(namespace + encodeLocalName(name));
    return other && { ...symbol, key: other.iri, name: `${other.prefix}:${other.local}` };
  }
  const key = symbol.key.slice(0, symbol.key.lastIndexOf('\0') + 1) + keyOf(name, isCaseSensitive(wiki, compiler));
  const other = termDefinitions(wiki, { ...symbol, key })[0] ?? signatureOf(wiki, compiler, key);
  return other && { ...symbol, key, name: other.name };
}

/** A package must stay in the compilers that have it, and get into no other. */
function faultOfUses(wiki: Wiki, former: string, name: string): string | undefined {
  for (const compiler of compilersOf(wiki)) {
    const patterns = compiler.uses.flatMap((value) => {
      const source = usesPattern(value);
      return source === undefined || Pattern.problemWith(source) !== undefined ? [] : new Pattern(source);
    });
    const uses = (one: string): boolean =>
      compiler.uses.includes(one) || patterns.some((pattern) => pattern.matchesWhole(one));
    if (compiler.uses.includes(former) || uses(former) === uses(name)) continue;
    return `By its @uses, ${quoted(compiler.name)} would ${uses(name) ? 'start' : 'stop'} compiling this package.`;
  }
  return undefined;
}

/** Those that may keep their name, but whose looser spellings the new name could take over. */
export function rivalsOf(wiki: Wiki, symbol: WikiSymbol, name: string): WikiSymbol[] {
  if (symbol.kind === 'page')
    return [name, name.replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' ')]
      .flatMap((text) => resolvePage(wiki, text)?.page ?? [])
      .map(pageSymbol);
  if (symbol.kind !== 'term' || markupOfBlock(symbol.compiler) !== 'Ontology') return [];
  return terminologyOf(wiki, symbol.compiler)
    .withLocalName(name)
    .map(({ iri }) => ({ ...symbol, key: iri }));
}
