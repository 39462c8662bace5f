/** A visualization's annotations together with those of its configs. */
import { annotationValues } from '../../markup/block';
import { matches, trimmed, unquoted, type Slice } from '../../markup/text';
import { blockNameOf } from '../../ontology/sparql/queries';
import { blocksNamed } from '../../wiki/articles';
import { blockOf, type BlockId } from '../../wiki/blocks';
import { ontologiesOfBlock } from '../../wiki/compilers';
import type { Wiki } from '../../wiki/memo/query';

/** A value, and the block that its offsets count from. */
export interface Written extends Slice {
  readonly block: BlockId;
}

/** The configs that are compiled with this block. */
export function configsFor(wiki: Wiki, id: BlockId): BlockId[] {
  const ontologies = ontologiesOfBlock(wiki, id);
  return blocksNamed(wiki, 'VisualizationConfig').filter((config) =>
    ontologiesOfBlock(wiki, config).some((ontology) => ontologies.includes(ontology)),
  );
}

/** The entries of a list, divided by commas or line breaks outside quotes and angle brackets. */
export function entriesIn(value: Slice): Slice[] {
  return matches(value, /(?:"[^"\n]*"|<[^<>\s]*>|[^,\n"<]+|["<])+/g)
    .map(trimmed)
    .filter(({ text }) => text !== '');
}

export class Annotations {
  /** The block itself comes first, so its values win. */
  private readonly blocks: readonly BlockId[];

  constructor(
    private readonly wiki: Wiki,
    id: BlockId,
  ) {
    const configs = annotationValues(blockOf(wiki, id), 'config').flatMap(
      (name) =>
        configsFor(wiki, id).find((config) => blockNameOf(wiki, config) === unquoted(name).text.normalize()) ?? [],
    );
    this.blocks = [id, ...configs];
  }

  all(name: string): Written[] {
    return this.blocks.flatMap((block) =>
      annotationValues(blockOf(this.wiki, block), name).flatMap((value) => (value.text ? { ...value, block } : [])),
    );
  }

  first(name: string): Written | undefined {
    return this.all(name)[0];
  }

  text(name: string): string | undefined {
    const value = this.first(name);
    return value && unquoted(value).text;
  }

  /** Undefined for a value that is none of these. */
  choice<T extends string>(name: string, choices: readonly T[]): T | undefined {
    const written = this.text(name)?.toUpperCase();
    return choices.find((choice) => choice.toUpperCase() === written);
  }

  flag(name: string, otherwise: boolean): boolean {
    return (this.choice(name, ['true', 'false']) ?? String(otherwise)) === 'true';
  }

  number(name: string): number | undefined {
    const digits = /^(\d+)\s*(?:px)?$/i.exec(this.text(name) ?? '')?.[1];
    return digits === undefined ? undefined : Number(digits);
  }
}
