/** Queries as their results. */
import { annotationText, type Block } from '../../markup/block';
import { definitionPlaceOf, prefixesOf } from '../../ontology/ontology';
import { isIri, isLiteral, showTerm, type RdfTerm } from '../../ontology/rdf';
import type { Table } from '../../ontology/sparql/answer';
import { answerOf } from '../../ontology/sparql/answers';
import { inlineResultOf } from '../../ontology/sparql/inline';
import { NO_ONTOLOGY, questionOf } from '../../ontology/sparql/queries';
import { numberIn, plainText } from '../../ontology/sparql/values';
import { counted } from '../../runtime/words';
import type { BlockId } from '../../wiki/blocks';
import { ontologiesOfBlock } from '../../wiki/compilers';
import type { Wiki } from '../../wiki/memo/query';
import { element, type Content } from '../document/content';
import { sourceLink } from '../document/links';
import { wikiTable } from '../document/prose';
import type { MarkupRenderer } from '../document/renderers';
import { card, sourceOf } from '../document/source-card';

/** A page is for reading; `knowci query` and the query table give all rows. */
const MAX_ROWS = 1000;

const flagOf = (block: Block, name: string): string | undefined => annotationText(block, name)?.toLowerCase();

function resultTable(wiki: Wiki, ontology: BlockId, { variables, rows }: Table, block: Block): Content {
  const prefixes = prefixesOf(wiki, ontology);
  const isRaw = flagOf(block, 'rawOutput') === 'true';
  const cell = (term: RdfTerm | undefined): Content => {
    if (term === undefined) return element('td');
    const text = isRaw ? (isLiteral(term) ? showTerm(new Map(), term) : term) : plainText(prefixes, term);
    const place = isIri(term) ? definitionPlaceOf(wiki, ontology, term) : undefined;
    return element('td', numberIn(term) === undefined ? {} : 'number', place ? sourceLink(wiki, place, text) : text);
  };
  const head = element(
    'tr',
    {},
    variables.map((name) => element('th', {}, name.replaceAll('_', ' '))),
  );
  const body = rows.slice(0, MAX_ROWS).map((row) => element('tr', {}, row.map(cell)));
  const count = rows.length > MAX_ROWS ? `The first ${MAX_ROWS} of ${rows.length} rows` : counted(rows.length, 'row');
  return [
    wikiTable([head, ...body], flagOf(block, 'zebramode') === 'false' ? undefined : 'zebra-table'),
    element('div', 'markup-notes', count),
  ];
}

const sparql: MarkupRenderer = {
  markup: 'Sparql',
  render(block, context, id) {
    const { wiki } = context;
    const framed = (result: Content, showsQuery = flagOf(block, 'showQuery') === 'true'): Content =>
      card('Sparql', annotationText(block, 'name'), showsQuery && sourceOf(block), result);
    const failed = (message: string): Content => framed(element('p', {}, context.error(message)), true);
    const [ontology] = ontologiesOfBlock(wiki, id);
    if (!ontology) return failed(NO_ONTOLOGY);
    const answer = answerOf(wiki, questionOf(wiki, id, ontology));
    if (answer.kind === 'failed') return failed(answer.message);
    return framed(
      answer.kind === 'table' ? resultTable(wiki, ontology, answer, block) : element('p', {}, String(answer.value)),
    );
  },
};

const inlineSparql: MarkupRenderer = {
  markup: 'InlineSparql',
  render(block, context) {
    const result = inlineResultOf(context.wiki, block);
    return typeof result === 'string' ? result : context.error(result.message);
  },
};

export const queryRenderers = [sparql, inlineSparql];
