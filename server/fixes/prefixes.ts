/** Declares a missing prefix, or mends a misspelt one. */
import { annotationValue } from '../markup/block';
import { prefixesOf } from '../ontology/prefixes';
import { groupBy } from '../runtime/collections';
import { nearest } from '../runtime/nearest';
import { counted, quoted } from '../runtime/words';
import { isQueryBlock } from '../symbols/sources/prefixes';
import { blockOf, type BlockId } from '../wiki/blocks';
import { compiledBlocksOf } from '../wiki/compilers';
import type { Wiki } from '../wiki/memo/query';
import { at, editInBlock, replacementTitle, type Fault, type Fix } from './fix';
import { appendTo, bestHome, elsewhere, newBlockFor } from './homes';
import { nameAt, namesIn, type UsedName } from './ontology-names';
import { statementDefining } from './ontology-terms';

const WELL_KNOWN = new Map(
  Object.entries({
    bibo: 'http://purl.org/ontology/bibo/',
    cc: 'http://creativecommons.org/ns#',
    dbo: 'http://dbpedia.org/ontology/',
    dbp: 'http://dbpedia.org/property/',
    dbr: 'http://dbpedia.org/resource/',
    dc: 'http://purl.org/dc/elements/1.1/',
    dcat: 'http://www.w3.org/ns/dcat#',
    dct: 'http://purl.org/dc/terms/',
    dcterms: 'http://purl.org/dc/terms/',
    doap: 'http://usefulinc.com/ns/doap#',
    foaf: 'http://xmlns.com/foaf/0.1/',
    geo: 'http://www.w3.org/2003/01/geo/wgs84_pos#',
    org: 'http://www.w3.org/ns/org#',
    prov: 'http://www.w3.org/ns/prov#',
    qb: 'http://purl.org/linked-data/cube#',
    qudt: 'http://qudt.org/schema/qudt/',
    schema: 'https://schema.org/',
    sh: 'http://www.w3.org/ns/shacl#',
    skosxl: 'http://www.w3.org/2008/05/skos-xl#',
    sosa: 'http://www.w3.org/ns/sosa/',
    ssn: 'http://www.w3.org/ns/ssn/',
    time: 'http://www.w3.org/2006/time#',
    vcard: 'http://www.w3.org/2006/vcard/ns#',
    void: 'http://rdfs.org/ns/void#',
    wd: 'http://www.wikidata.org/entity/',
    wdt: 'http://www.wikidata.org/prop/direct/',
  }),
);

/** The names of a `%%ClassHierarchy` get the squiggle for a prefix that is written in its `@namespace`. */
export function respellNamespace(wiki: Wiki, fault: Fault): Fix[] {
  const found = nameAt(wiki, fault);
  if (!found || fault.replacement !== undefined) return [];
  const { user, ontology, name } = found;
  const written = annotationValue(blockOf(wiki, user.id), 'namespace');
  const known = prefixesOf(wiki, ontology);
  const meant = known.has(name.prefix) ? undefined : nearest(name.prefix, known.keys());
  if (written?.text.replace(/:$/, '') !== name.prefix || meant === undefined) return [];
  const edit = editInBlock(wiki, user.id, written, meant);
  return [{ title: replacementTitle(`@namespace: ${meant}`), edits: [edit], isPreferred: true }];
}

export function declarePrefix(wiki: Wiki, fault: Fault): Fix[] {
  const found = nameAt(wiki, fault);
  if (!found) return [];
  const { user, ontology, name } = found;
  const { prefix } = name;
  if (prefixesOf(wiki, ontology).has(prefix) || !/^[A-Za-z][\w.-]*$/.test(prefix)) return [];
  const namespace = WELL_KNOWN.get(prefix) ?? `https://example.org/${prefix}#`;
  const declare = `Declare the prefix ${quoted(prefix)} as ${namespace}`;

  const line = `${prefix} ${namespace}`;
  const home = bestHome(wiki, user, ({ markup, content }) =>
    markup === 'Namespace' ? content.text.length : undefined,
  );
  const declaration =
    home === undefined ? newBlockFor(wiki, user.id, 'Namespace', [line]) : appendTo(wiki, home, [line]);
  // Each name under the new prefix would be reported as undefined.
  const statements = undefinedUnder(wiki, ontology, name).map((one) => statementDefining(one, one.likelyKind));
  const definitions = statements.length > 0 ? [newBlockFor(wiki, user.id, 'Turtle', statements)] : [];
  const terms = statements.length > 0 ? `, and define ${counted(statements.length, 'term')}` : '';
  const inOntology = {
    title: declare + elsewhere(wiki, declaration, fault.file) + terms,
    edits: [declaration, ...definitions],
  };
  if (!isQueryBlock(user.id)) return [inOntology];

  const { content, form } = blockOf(wiki, user.id);
  const text = `PREFIX ${prefix}: <${namespace}>${form === 'multi-line' ? '\n' : ' '}`;
  return [
    { title: `${declare} in this query`, edits: [editInBlock(wiki, user.id, at(content.start), text)] },
    inOntology,
  ];
}

function undefinedUnder(wiki: Wiki, ontology: BlockId, name: UsedName): UsedName[] {
  // A statement tells more of a name's kind than a query does.
  const blocks = compiledBlocksOf(wiki, ontology).toSorted((a, b) => Number(isQueryBlock(a)) - Number(isQueryBlock(b)));
  const uses = [...blocks.flatMap((id) => namesIn(wiki, id)), name].filter(({ prefix }) => prefix === name.prefix);
  return [...groupBy(uses, ({ local }) => local).values()].flatMap((same) =>
    same.some(({ isDefinition }) => isDefinition) ? [] : same.slice(0, 1),
  );
}
