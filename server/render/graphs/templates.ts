/** Visualizations that are offered for each instance of a class. */
import { annotationValues } from '../../markup/block';
import { lookUpName } from '../../ontology/ontology';
import { blocksNamed, titleOf } from '../../wiki/articles';
import { blockOf, fileOfBlock, ordinalOfBlock, type BlockId } from '../../wiki/blocks';
import { ontologiesOfBlock } from '../../wiki/compilers';
import { query, sameData } from '../../wiki/memo/query';
import { Annotations, entriesIn } from './annotations';

/** Stands for the concept in a template's query. Java's own spelling has an `s` at the end. */
export const PLACEHOLDER = /%1\$(?:s\b)?/g;

export const VISUALIZATIONS = ['SparqlVisualization', 'ConceptVisualization'];

export interface Template {
  readonly block: BlockId;
  readonly name: string;
  readonly classes: readonly string[];
}

/** Each is called by its title, or else by its page. */
export const templatesOf = query((wiki, ontology: BlockId): readonly Template[] => {
  const templates = VISUALIZATIONS.flatMap((markup) => blocksNamed(wiki, markup)).flatMap((block) => {
    const names = annotationValues(blockOf(wiki, block), 'isVisTemplateForClass').flatMap(entriesIn);
    if (names.length === 0 || !ontologiesOfBlock(wiki, block).includes(ontology)) return [];
    const name = new Annotations(wiki, block).text('title') ?? titleOf(wiki, fileOfBlock(block));
    return { block, name, classes: names.flatMap((one) => lookUpName(wiki, ontology, one).iri ?? []) };
  });
  return templates.map((template) => {
    const isAlone = !templates.some((other) => other !== template && other.name === template.name);
    return isAlone ? template : { ...template, name: `${template.name} (${ordinalOfBlock(template.block)})` };
  });
}, sameData);
