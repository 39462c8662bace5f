/** The terms of knowledge bases and ontologies. */
import { CASE_MARKUPS, casesInBlock } from '../../knowledge/cases/cases';
import { resolveSteps } from '../../knowledge/cases/resolve';
import { placeInCase, type WrittenCase } from '../../knowledge/cases/written-case';
import { Resolver } from '../../knowledge/compile/resolver';
import { mentionsIn, writeMention, type Mention } from '../../knowledge/terms';
import { decodeLocalName, encodeLocalName } from '../../ontology/rdf';
import { terminologyOf } from '../../ontology/terminology';
import { groupBy } from '../../runtime/collections';
import { blocksNamed } from '../../wiki/articles';
import { blockOf, markupOfBlock, type BlockId } from '../../wiki/blocks';
import { query, sameData, type Wiki } from '../../wiki/memo/query';
import { termOccurrencesOf, type CompiledOccurrence } from '../../wiki/terms';
import type { Occurrence } from '../symbol';
import { knowledgeBasesOf } from './case-bases';

export function termOccurrences(wiki: Wiki, id: BlockId): Occurrence[] {
  const inBases = knowledgeBasesOf(wiki, id).flatMap((compiler) =>
    mentionsIn(wiki, compiler, id).map((mention) => ofMention(compiler, mention)),
  );
  return [...inBases, ...ontologyNamesIn(wiki, id).map((one) => ofOntologyName(wiki, id, one))];
}

export function ontologyNamesIn(wiki: Wiki, id: BlockId): CompiledOccurrence[] {
  return termOccurrencesOf(wiki, id).filter(({ compiler }) => markupOfBlock(compiler) === 'Ontology');
}

function ofMention(compiler: BlockId, mention: Mention): Occurrence {
  const { inner, key, text, defines, start, end } = mention;
  return {
    ...inner,
    token: { start, end },
    symbol: { kind: 'term', compiler, key, name: text },
    role: defines ? 'definition' : 'reference',
    write(name) {
      const written = writeMention(mention, name);
      // It would end a flowchart's CDATA section.
      return written.includes(']]>') ? undefined : written;
    },
  };
}

/** What needs no quotes after a prefix, in Turtle and in SPARQL alike. */
const WORD = /^[\p{L}\p{N}_](?:[\p{L}\p{N}_.-]*[\p{L}\p{N}_-])?$/u;

function ofOntologyName(wiki: Wiki, id: BlockId, occurrence: CompiledOccurrence): Occurrence {
  const { start, end, token = { start, end }, compiler, key, role, spelling } = occurrence;
  const { text, markup } = blockOf(wiki, id);
  const [before, after] = [text.slice(token.start, start), text.slice(end, token.end)];
  const written = text.slice(start, end);
  const write = (name: string): string | undefined => {
    if (spelling === 'url-encoded') {
      const encoded = encodeLocalName(name);
      return after === '' && !WORD.test(encoded.replaceAll('%', ''))
        ? `<${before}${encoded}>`
        : before + encoded + after;
    }
    if (name.includes('"')) return undefined;
    if (spelling === 'quoted' || (WORD.test(name) && (before !== '' || /^\p{L}/u.test(name))))
      return before + name + after;
    if (markup === 'ClassHierarchy' && spelling === 'word') return /[\s{]|^-/.test(name) ? undefined : before + name;
    // Quotes without a prefix would make a literal.
    return `${before || `${terminologyOf(wiki, compiler).termAt(key)?.prefix ?? 'lns'}:`}"${name}"`;
  };
  const name = spelling === 'url-encoded' ? decodeLocalName(written) : written;
  return { start, end, token, role, write, symbol: { kind: 'term', compiler, key, name } };
}

const attachedCasesOf = query((wiki): ReadonlyMap<string, readonly WrittenCase[]> => {
  const cases = CASE_MARKUPS.flatMap((markup) => blocksNamed(wiki, markup)).flatMap((id) => casesInBlock(wiki, id));
  return groupBy(
    cases.filter(({ place }) => place.block === undefined),
    ({ place }) => place.file,
  );
}, sameData);

/** The attachments that hold test cases. */
export const caseFilesOf = query((wiki): readonly string[] => [...attachedCasesOf(wiki).keys()], sameData);

export function attachedCaseOccurrences(wiki: Wiki, file: string): Occurrence[] {
  return (attachedCasesOf(wiki).get(file) ?? []).flatMap((written) =>
    knowledgeBasesOf(wiki, written.block).flatMap((compiler) => {
      const resolver = new Resolver(wiki, compiler, (span) => placeInCase(written, span));
      resolveSteps(resolver, written);
      return resolver.mentions.map((mention) => ofMention(compiler, mention));
    }),
  );
}
