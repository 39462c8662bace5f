/** The documentation of whatever has a name. */
import { counted, listed } from '../../runtime/words';
import { definitionsOf, nounOf } from '../../symbols/definitions';
import type { SymbolOf, WikiSymbol } from '../../symbols/symbol';
import { declaredPrefixesOf, prefixesOf } from '../../ontology/prefixes';
import { titleOf } from '../../wiki/articles';
import { blockOf, markupOfBlock } from '../../wiki/blocks';
import { compilerAt, compilersOf, packagesMatching } from '../../wiki/compilers';
import type { AnnotationSpec } from '../../wiki/markup';
import type { Wiki } from '../../wiki/memo/query';
import { packagedBlocksOf, packageNamesIn, rulesOf } from '../../wiki/packages';
import type { Place } from '../../wiki/places';
import { pluginsPoint } from '../../wiki/plugins';
import { markupNamed } from '../../wiki/trees';
import { fact, shortened, type Documentation, type Paragraph, type Subject } from './documentation';
import { describeAttachment, describeHeading, describePage } from './pages';
import { describeKnowledgeTerm, describeOntologyTerm } from './terms';
import { describeDashboard, describeLatestResults, describeTest } from './tests';

const MAX_LINKS = 5;

/** Empty for what nothing defines. `results` takes the place of a test's results in all dashboards. Throws Pending. */
export function describe(wiki: Wiki, subject: Subject, results?: Documentation): Documentation {
  switch (subject.kind) {
    case 'said':
      return subject.documentation;
    case 'markup':
      return describeMarkup(wiki, subject.name);
    case 'plugin':
      return describePlugin(wiki, subject.name);
    case 'page':
      return describePage(wiki, subject);
    case 'heading':
      return describeHeading(wiki, subject);
    case 'attachment':
      return describeAttachment(subject);
    default: {
      const places = definitionsOf(wiki, subject);
      const body = describeDefined(wiki, subject, places, results);
      return body.length > 0 ? [...body, ...linksTo(wiki, places)] : [];
    }
  }
}

function describeDefined(
  wiki: Wiki,
  symbol: WikiSymbol,
  places: readonly Place[],
  results?: Documentation,
): Documentation {
  switch (symbol.kind) {
    case 'term':
      return (markupOfBlock(symbol.compiler) === 'Ontology' ? describeOntologyTerm : describeKnowledgeTerm)(
        wiki,
        symbol,
      );
    case 'test':
      return describeTest(wiki, symbol.name, results ?? describeLatestResults(wiki, symbol.name));
    case 'dashboard':
      return describeDashboard(wiki, symbol.name);
    case 'package':
      return describePackage(wiki, symbol.name);
    case 'prefix':
      return describePrefix(wiki, symbol);
    default: {
      const id = places[0]?.block;
      if (id === undefined) return [];
      const title = { title: symbol.name, note: nounOf(wiki, symbol) };
      if (symbol.kind === 'compiler') return [title, ...fact('Uses', compilerAt(wiki, id).uses)];
      const lines = blockOf(wiki, id).text.split('\n');
      return [
        title,
        { code: shortened([...lines.slice(0, 12), ...(lines.length > 12 ? ['…'] : [])].join('\n'), 1000) },
      ];
    }
  }
}

function linksTo(wiki: Wiki, places: readonly Place[]): Paragraph[] {
  const firsts = new Map<string, Place>();
  for (const place of places) if (firsts.size < MAX_LINKS && !firsts.has(place.file)) firsts.set(place.file, place);
  const links = [...firsts.values()].map((place) => ({ text: titleOf(wiki, place.file), place }));
  return links.length > 0 ? [{ label: 'Defined on', links }] : [];
}

function describePackage(wiki: Wiki, name: string): Documentation {
  const blocks = packagedBlocksOf(wiki).filter((id) => rulesOf(wiki, id).flatMap(packageNamesIn).includes(name));
  const users = compilersOf(wiki).filter(({ uses }) => uses.some((one) => packagesMatching(wiki, one).includes(name)));
  return [
    { title: name, note: `package of ${counted(blocks.length, 'block')}` },
    ...fact('Compiled by', users.length > 0 ? users.map((user) => user.name) : ['nothing']),
  ];
}

function describePrefix(wiki: Wiki, { scope, name }: SymbolOf<'prefix'>): Documentation {
  const namespace = (markupOfBlock(scope) === 'Ontology' ? prefixesOf : declaredPrefixesOf)(wiki, scope).get(name);
  return namespace === undefined ? [] : [{ title: `${name}:`, note: 'prefix' }, { text: namespace }];
}

function describeMarkup(wiki: Wiki, name: string): Documentation {
  const markup = markupNamed(wiki, name);
  if (!markup) return [];
  const annotations = Object.entries(markup.annotations).filter(([, spec]) => spec.deprecated === undefined);
  const namesWith = (mandatory: boolean): string[] =>
    annotations.filter(([, spec]) => (spec.mandatory ?? false) === mandatory).map(([one]) => `@${one}`);
  return [
    { title: `%%${markup.name}`, note: 'markup' },
    { prose: markup.description },
    ...fact('Deprecated', [markup.deprecated]),
    ...fact('Needs', namesWith(true)),
    ...fact('Takes', namesWith(false)),
  ];
}

export function describeAnnotation(name: string, spec: AnnotationSpec): Documentation {
  const traits = ['annotation', spec.mandatory && 'mandatory', spec.repeats && 'may repeat'];
  return [
    { title: `@${name}`, note: traits.filter(Boolean).join(', ') },
    { prose: spec.description },
    ...fact('Value', [spec.values ? listed(spec.values, 'or') : spec.format?.description]),
    ...fact('Deprecated', [spec.deprecated]),
    ...(spec.notOnServer ? [{ text: 'A KnowWE server does not know it on this markup.' }] : []),
  ];
}

function describePlugin(wiki: Wiki, name: string): Documentation {
  const plugin = wiki.registry.all(pluginsPoint).find((one) => one.name === name);
  if (!plugin) return [];
  const optional = plugin.parameters.filter((parameter) => parameter !== plugin.required);
  return [
    { title: name, note: 'plugin' },
    { prose: plugin.description },
    ...fact('Needs', [plugin.required]),
    ...fact('Takes', optional),
  ];
}
