/** What the ontology says about the terms in a picture: kinds, classes, labels, colours, related properties. */
import type { Entailment } from '../../ontology/ontology';
import {
  decodeLocalName,
  isBlank,
  isIri,
  isLiteral,
  literalParts,
  OWL,
  RDF,
  RDFS,
  splitIri,
  type Prefixes,
  type RdfTerm,
} from '../../ontology/rdf';
import { unique } from '../../runtime/collections';
import { FRAGMENT, type ContentOptions, type NodeKind } from './options';

export const TYPE = `${RDF}type`;
export const SUB_CLASS_OF = `${RDFS}subClassOf`;
export const SUB_PROPERTY_OF = `${RDFS}subPropertyOf`;
const INVERSE_OF = `${OWL}inverseOf`;

/** Everything is one of these, so they tell nothing. */
const UNIVERSAL_CLASSES = [`${OWL}Thing`, `${OWL}NamedIndividual`, `${RDFS}Resource`];

export function localName(iri: string): string {
  return decodeLocalName(/(?<![^#/=:])[^#/=:]+$/.exec(iri)?.[0] ?? iri);
}

function primaryTag(language: string | undefined): string | undefined {
  return language?.split('-')[0];
}

/** Hierarchies are followed here, so that pictures are right with and without reasoning. */
export class Vocabulary {
  private readonly ancestors = new Map<string, ReadonlySet<RdfTerm>>();

  constructor(
    readonly store: Entailment,
    private readonly prefixes: Prefixes,
    private readonly options: Pick<ContentOptions, 'languages' | 'labelProperties' | 'colorProperty'>,
  ) {}

  kindOf(term: RdfTerm): NodeKind {
    if (isLiteral(term)) return 'literal';
    if (isBlank(term)) return 'blank';
    const types = this.objects(term, TYPE);
    const isProperty = (type: string): boolean =>
      (type.startsWith(RDF) || type.startsWith(OWL)) && type.endsWith('Property');
    if (types.some(isProperty) || this.takesPartIn(term, SUB_PROPERTY_OF)) return 'property';
    const isClass = types.includes(`${RDFS}Class`) || types.includes(`${OWL}Class`);
    return isClass || this.takesPartIn(term, SUB_CLASS_OF) ? 'class' : 'instance';
  }

  /** Inherited ones included. */
  classesOf(term: RdfTerm): RdfTerm[] {
    return unique(this.objects(term, TYPE).flatMap((type) => [type, ...this.above(type, SUB_CLASS_OF)]));
  }

  /** The named classes that say most about the term. */
  closestClassesOf(term: RdfTerm): RdfTerm[] {
    return this.mostSpecific(
      this.objects(term, TYPE).filter((type) => isIri(type) && !UNIVERSAL_CLASSES.includes(type)),
    );
  }

  /** Whether `lower` is below `upper` and not equivalent to it. */
  isBelow(lower: RdfTerm, upper: RdfTerm, relation: string): boolean {
    return this.above(lower, relation).has(upper) && !this.above(upper, relation).has(lower);
  }

  /** Those that it is below. */
  strictlyAbove(lower: RdfTerm, relation: string): RdfTerm[] {
    return [...this.above(lower, relation)].filter((upper) => this.isBelow(lower, upper, relation));
  }

  areInverses(one: RdfTerm, other: RdfTerm): boolean {
    return one !== other && (this.store.has(one, INVERSE_OF, other) || this.store.has(other, INVERSE_OF, one));
  }

  /** `plant:Pump`; a name of the wiki's own namespace stands alone. */
  nameOf(term: RdfTerm): string {
    if (isLiteral(term)) return literalParts(term).text;
    const name = isBlank(term) ? undefined : splitIri(this.prefixes, term);
    if (!name?.local) return term;
    return name.prefix === 'lns' ? name.local : `${name.prefix}:${name.local}`;
  }

  labelOf(term: RdfTerm): string {
    if (isLiteral(term)) {
      const { text, language, datatype } = literalParts(term);
      const remark = language ?? (datatype && localName(datatype));
      return remark ? `${text} (${remark})` : text;
    }
    const { labelProperties } = this.options;
    const fragmentAt = labelProperties.indexOf(FRAGMENT);
    const labels = (fragmentAt < 0 ? labelProperties : labelProperties.slice(0, fragmentAt))
      .flatMap((property) => this.objects(term, property))
      .filter((label) => isLiteral(label) && literalParts(label).text.trim() !== '');
    const [best] = this.inBestLanguage(labels);
    if (best !== undefined) return literalParts(best).text;
    if (isBlank(term)) return '';
    return fragmentAt < 0 ? this.nameOf(term) : localName(term);
  }

  /** Those of the literals whose language is wanted most, in their order. */
  inBestLanguage(literals: readonly RdfTerm[]): RdfTerm[] {
    const tags = literals.map((one) => literalParts(one).language);
    const { languages } = this.options;
    const wishes: ((tag: string | undefined) => boolean)[] = [
      ...languages.flatMap((wanted) => [
        (tag: string | undefined) => tag === wanted,
        (tag: string | undefined) => primaryTag(tag) === primaryTag(wanted),
      ]),
      (tag) => tag === undefined,
      (tag) => primaryTag(tag) === 'en',
      () => true,
    ];
    const wish = wishes.find((holds) => tags.some(holds));
    const best = wish && tags.find(wish);
    return literals.filter((_, index) => tags[index] === best);
  }

  /** Its own colour, or else that of its most specific coloured class. */
  colorOf(term: RdfTerm): string | undefined {
    const { colorProperty } = this.options;
    if (colorProperty === undefined || isLiteral(term)) return undefined;
    const own = (subject: RdfTerm): RdfTerm | undefined => this.objects(subject, colorProperty).find(isLiteral);
    const [source] = own(term) ? [term] : this.mostSpecific(this.classesOf(term).filter(own));
    const color = source && own(source);
    return color ? literalParts(color).text.trim() || undefined : undefined;
  }

  private mostSpecific(classes: readonly RdfTerm[]): RdfTerm[] {
    return classes.filter((upper) => !classes.some((lower) => this.isBelow(lower, upper, SUB_CLASS_OF))).sort();
  }

  private above(term: RdfTerm, relation: string): ReadonlySet<RdfTerm> {
    const key = `${relation} ${term}`;
    const known = this.ancestors.get(key);
    if (known) return known;
    const found = new Set(this.objects(term, relation));
    for (const upper of found) for (const next of this.objects(upper, relation)) found.add(next);
    this.ancestors.set(key, found);
    return found;
  }

  private takesPartIn(term: RdfTerm, relation: string): boolean {
    return this.objects(term, relation).length > 0 || this.store.match(undefined, relation, term).length > 0;
  }

  private objects(subject: RdfTerm, predicate: string): RdfTerm[] {
    return this.store.match(subject, predicate).map(([, , object]) => object);
  }
}
