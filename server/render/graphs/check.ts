/** What is wrong with a visualization or a config, and which terms it names. Nothing here runs a query. */
import { annotationValue, annotationValues, type Block } from '../../markup/block';
import { problem } from '../../markup/problem';
import { unquoted, type Slice } from '../../markup/text';
import { lookUpName } from '../../ontology/ontology';
import { blockNameOf } from '../../ontology/sparql/queries';
import { didYouMean, nearest } from '../../runtime/nearest';
import { listed, quoted } from '../../runtime/words';
import { blockOf, markupOfBlock, type BlockId } from '../../wiki/blocks';
import { wikiCodes } from '../../wiki/codes';
import { ontologiesOfBlock } from '../../wiki/compilers';
import type { Wiki } from '../../wiki/memo/query';
import type { PlacedProblem } from '../../wiki/places';
import type { TermSource } from '../../wiki/terms';
import { configsFor, entriesIn } from './annotations';
import { graphCodes } from './codes';
import { designNamed } from './design';
import { faultOfDotLine, readNodeStyle, STYLE_KEYS } from './dot-lines';
import { NODE_KINDS, parseGraphTimeout, styleAnnotation } from './options';
import { checkGraphQuery, checkNamesInGraphQuery, termsInGraphQuery } from './query-check';
import { VISUALIZATIONS } from './templates';

/** Without these terms there is no picture. */
const NEEDED_TERMS = ['concept', 'templateDefaultConcept', 'isVisTemplateForClass'];
/** These may also list plain text, or terms that nothing defines. */
const LISTED_TERMS = ['colors', 'excludeNodes', 'excludeRelations', 'filterRelations', 'rankSame'];

function namesIn(block: Block, annotations: readonly string[]): Slice[] {
  return annotations.flatMap((name) => annotationValues(block, name)).flatMap(entriesIn);
}

function prefixedNamesIn(block: Block, annotations: readonly string[]): Slice[] {
  return namesIn(block, annotations).filter(({ text }) => /^[\w.-]*:\S/.test(text));
}

export function checkVisualization(wiki: Wiki, block: Block, id: BlockId): PlacedProblem[] {
  const [ontology] = ontologiesOfBlock(wiki, id);
  const hasQuery = block.markup === 'SparqlVisualization';
  // Only the first ontology is drawn, so the others need not know the names.
  const names =
    ontology === undefined
      ? []
      : [
          ...checkConfigs(wiki, block, id),
          ...checkNames(wiki, block, ontology),
          ...(hasQuery ? checkNamesInGraphQuery(wiki, ontology, id) : []),
        ].map((one) => ({ ...one, onlyIn: [ontology] }));
  return [
    ...checkValues(block),
    ...checkDesign(wiki, block, id),
    ...(hasQuery ? checkGraphQuery(wiki, id) : []),
    ...names,
  ];
}

function checkValues(block: Block): PlacedProblem[] {
  const invalid = (value: Slice, message: string): PlacedProblem[] =>
    value.text === '' ? [] : [problem(wikiCodes.invalidAnnotation, value, message)];
  const timeouts = annotationValues(block, 'timeout')
    .filter((value) => parseGraphTimeout(unquoted(value).text) === undefined)
    .flatMap((value) =>
      invalid(value, `@timeout takes seconds, or a number with ms, s, min, h or d, not ${quoted(value.text)}.`),
    );
  const lines = annotationValues(block, 'dotAddLine').flatMap((line) => {
    const fault = faultOfDotLine(line.text);
    return fault === undefined ? [] : invalid(line, `This line is left out. ${fault}`);
  });
  const styles = NODE_KINDS.flatMap((kind) => annotationValues(block, styleAnnotation(kind)))
    .flatMap((value) => readNodeStyle(value).rejected)
    .flatMap((pair) => invalid(pair, `A node style takes key="value" with the keys ${listed(STYLE_KEYS, 'and')}.`));
  return [...timeouts, ...lines, ...styles];
}

function checkDesign(wiki: Wiki, block: Block, id: BlockId): PlacedProblem[] {
  const name = annotationValue(block, 'design');
  if (!name?.text) return [];
  const design = designNamed(wiki, { ...name, block: id });
  if ('fault' in design) return [problem(graphCodes.design, name, design.fault)];
  if (design.dropped.length === 0) return [];
  const examples = listed(design.dropped.slice(0, 3).map(quoted), 'and');
  return [problem(graphCodes.design, name, `A design can only set colours, lines and fonts. Left out: ${examples}.`)];
}

function checkConfigs(wiki: Wiki, block: Block, id: BlockId): PlacedProblem[] {
  return annotationValues(block, 'config')
    .map(unquoted)
    .flatMap((name) => {
      const names = configsFor(wiki, id).flatMap((config) => blockNameOf(wiki, config) ?? []);
      const hits = names.filter((one) => one === name.text.normalize()).length;
      if (hits === 1 || name.text === '') return [];
      if (hits > 1)
        return problem(
          graphCodes.ambiguousConfig,
          name,
          `${hits} configs are called ${quoted(name.text)}. The first counts.`,
        );
      const suggestion = nearest(name.text, names);
      const message = `No %%VisualizationConfig in this ontology's packages is called ${quoted(name.text)}.`;
      return problem(graphCodes.unknownConfig, name, message + didYouMean(suggestion), suggestion);
    });
}

function checkNames(wiki: Wiki, block: Block, ontology: BlockId): PlacedProblem[] {
  const problemsOf = (name: Slice): readonly PlacedProblem[] => lookUpName(wiki, ontology, name).problems;
  return [
    ...namesIn(block, NEEDED_TERMS).flatMap(problemsOf),
    ...prefixedNamesIn(block, LISTED_TERMS)
      .flatMap(problemsOf)
      .map((one) => ({ ...one, severity: 'warning' as const })),
  ];
}

export const graphTerms: TermSource = {
  compiler: 'Ontology',
  occurrences(wiki, ontology, id) {
    if (![...VISUALIZATIONS, 'VisualizationConfig'].includes(markupOfBlock(id))) return [];
    const block = blockOf(wiki, id);
    const names = [...namesIn(block, NEEDED_TERMS), ...prefixedNamesIn(block, [...LISTED_TERMS, 'showLabels'])];
    return [
      ...names.flatMap((name) => lookUpName(wiki, ontology, name).occurrence ?? []),
      ...(block.markup === 'SparqlVisualization' ? termsInGraphQuery(wiki, ontology, id) : []),
    ];
  },
};
