/** Why a question has its value, or a solution its state. */
import { quoted } from '../../runtime/words';
import type { Place } from '../../wiki/places';
import { actionAt, type Arc, type Vertex } from '../flow-graph';
import type { CoveringList, Reference, Relation, Written } from '../model';
import { subjectsOf } from '../walk';
import type { Consultation } from './consultation';
import { evaluate, type World } from './evaluate';
import type { Fact } from './facts';
import { inputsOf, operandsOf, type Clause } from './network';
import { ratingDetail, valueText } from './values';

export interface Reason {
  readonly kind: 'answer' | 'init' | 'rule' | 'relation' | 'node' | 'edge';
  /** The knowledge, as it is written. */
  readonly text: string;
  /** The part that it plays: `fired`, `does not hold`. */
  readonly role: string;
  /** It speaks against the value, or has no effect. */
  readonly against?: boolean;
  /** An answer has none unless a test case gave it. */
  readonly place?: Place;
  /** The terms that it read. */
  readonly inputs: readonly Reference[];
}

/** A path can be as long as the flowchart; the last decisions on it say the most. */
const GUARDS_SHOWN = 5;

/** `"Fuel" is "diesel"`, `"Flat battery" is suggested (20 points)`. */
export function describeTerm({ base, board }: Consultation, name: string): string {
  if (base.solutions.has(name)) {
    const rating = board.ratingOf(name);
    const detail = ratingDetail(rating);
    return `${quoted(name)} is ${rating.state}${detail ? ` (${detail})` : ''}`;
  }
  const value = board.valueOf(name);
  if (!value) return `${quoted(name)} has no value`;
  const isWords = value.kind === 'choices' || value.kind === 'text';
  return `${quoted(name)} is ${isWords ? quoted(valueText(value)) : valueText(value)}`;
}

/** `rule "IF ... THEN ..." fired`. */
export function reasonInWords({ kind, text, role }: Reason): string {
  return `${kind === 'init' ? 'start value' : kind} ${quoted(shortened(text))} ${role}`;
}

/** A long rule loses its middle, since its end says what it does. */
function shortened(text: string): string {
  return text.replace(/^(.{50}).{10,}(.{40})$/su, '$1 ... $2');
}

/** What speaks about the term directly: first what made its value, then what was overruled. */
export function reasonsFor(consultation: Consultation, name: string): Reason[] {
  const ledger = consultation.base.solutions.has(name) ? consultation.board.ratings : consultation.board.values;
  const deciding = new Set<Fact<unknown>>(ledger.get(name)?.facts);
  const overruled = ledger.factsOf(name).filter((fact) => !deciding.has(fact));
  return [
    ...[...deciding].flatMap((fact) => reasonsOfFact(consultation, name, fact)),
    ...overruled
      .flatMap((fact) => reasonsOfFact(consultation, name, fact))
      .filter(({ kind, against }) => kind !== 'edge' && !against)
      .map((reason) => ({ ...reason, role: `${reason.role}, but is overruled`, against: true, inputs: [] })),
  ];
}

/** The same for the terms that those reasons read, and so on down to the answers; the nearest first. */
export function* reasonsBehind(consultation: Consultation, names: readonly string[]): Generator<Reason> {
  const reached = new Set(names);
  for (const name of reached) {
    for (const reason of reasonsFor(consultation, name)) {
      yield reason;
      for (const input of reason.inputs) reached.add(input.name);
    }
  }
}

function reasonsOfFact(consultation: Consultation, name: string, { origin }: Fact<unknown>): Reason[] {
  switch (origin.kind) {
    case 'user':
    case 'init': {
      const { board } = consultation;
      const value = board.values.factFrom(name, origin)?.value;
      const text = `${name} = ${value ? valueText(value) : board.stateOf(name)}`;
      const [kind, role] = origin.kind === 'user' ? (['answer', 'was given'] as const) : (['init', 'is set'] as const);
      return [{ kind, text, role, place: origin.place, inputs: [] }];
    }
    case 'rule': {
      const { part } = origin.clause;
      return [ruleReason(origin.clause, part === 'then' ? 'fired' : `took its ${part.toUpperCase()} part`)];
    }
    case 'list':
      return relationReasons(origin.list, consultation.board);
    case 'potential':
      return [nodeReason(origin.vertex, 'may still be reached')];
    case 'snapshot':
      return [nodeReason(origin.vertex, `was frozen by the snapshot ${quoted(origin.snapshot.node.label)}`)];
    case 'node':
      return [
        nodeReason(origin.vertex, 'is active'),
        ...guardsBefore(consultation, origin.vertex).map((arc) => edgeReason(arc, 'led there')),
      ];
  }
}

function relationReasons(list: CoveringList, world: World): Reason[] {
  return list.relations.flatMap((relation) => {
    const outcome = evaluate(relation.condition, world);
    if (outcome === 'true') return relationReason(relation, 'holds');
    return outcome === 'false' && isWeighed(relation)
      ? { ...relationReason(relation, 'does not hold'), against: true }
      : [];
  });
}

export function isWeighed({ kind }: Relation): boolean {
  return kind === 'normal' || kind === 'necessary';
}

/** The guarded edges by which an active node was reached, the last first. */
function guardsBefore({ flows }: Consultation, vertex: Vertex): Arc[] {
  const [run] = flows.runsAt(vertex);
  const guarded: Arc[] = [];
  const behind = new Set([vertex]);
  for (const current of behind) {
    const [support] = run?.supportsOf(current) ?? [];
    if (!support || guarded.length === GUARDS_SHOWN) break;
    if ('edge' in support && support.edge.guard) guarded.push(support);
    behind.add('edge' in support ? support.from : support);
  }
  return guarded;
}

function oneLine({ text }: Written): string {
  return text.replace(/(?<!\s)[^\S\n]*\n\s*/g, ' ');
}

export function ruleReason(clause: Clause, role: string): Reason {
  return { kind: 'rule', text: oneLine(clause.rule), role, place: clause.rule.place, inputs: inputsOf(clause) };
}

export function relationReason(relation: Relation, role: string): Reason {
  const { place, condition } = relation;
  return { kind: 'relation', text: oneLine(relation), role, place, inputs: subjectsOf(condition) };
}

export function nodeReason(vertex: Vertex, role: string): Reason {
  const { node, flowchart } = vertex;
  const action = actionAt(vertex);
  const inputs = action ? operandsOf(action) : [];
  return { kind: 'node', text: node.label, role: `in ${quoted(flowchart.name)} ${role}`, place: node.place, inputs };
}

export function edgeReason({ edge: { guard, place } }: Arc, role: string): Reason {
  const inputs = guard ? subjectsOf(guard) : [];
  return { kind: 'edge', text: guard ? oneLine(guard) : '', role, place, inputs };
}
