/**
 * A compiled knowledge base, as plain immutable data. Terms and choices refer to one another by name, always in the
 * spelling of their first definition, so names here compare with `===`.
 */
import type { BlockId } from '../wiki/blocks';
import type { Place } from '../wiki/places';

export const ROOT_QUESTIONNAIRE = 'Q000';
export const ROOT_SOLUTION = 'P000';
export const YES = 'Yes';
export const NO = 'No';

/** A use of a term or choice. */
export interface Reference {
  readonly name: string;
  readonly place: Place;
}

export interface Written {
  readonly place: Place;
  /** As the author wrote it; for what a table or dash tree implies, as it would be written in a rule. */
  readonly text: string;
}

// Values

/** A side without a bound is infinite. */
export interface Interval {
  readonly min: number;
  readonly max: number;
  readonly minOpen: boolean;
  readonly maxOpen: boolean;
}

export type Value =
  | { readonly kind: 'unknown' }
  | { readonly kind: 'number'; readonly number: number }
  /** Exactly one, unless the question is multiple choice. */
  | { readonly kind: 'choices'; readonly choices: readonly string[] }
  | { readonly kind: 'text'; readonly text: string }
  /** Milliseconds since 1970; a date without a zone is in UTC. */
  | { readonly kind: 'date'; readonly time: number };

export type State = 'established' | 'suggested' | 'unclear' | 'excluded';

// Terms

export type TermKind = 'questionnaire' | 'question' | 'solution' | 'flowchart';
export type QuestionType = 'oc' | 'mc' | 'yn' | 'num' | 'date' | 'text' | 'info';

interface Named {
  readonly name: string;
  /** The name in its first definition. For a root, the `%%KnowledgeBase` opener; for Yes and No, the type tag. */
  readonly place: Place;
  readonly prompt?: string;
  readonly description?: string;
}

interface TreeTerm extends Named {
  /** Only a root has none. The hierarchy has no cycles. */
  readonly parents: readonly string[];
  /** In order. A question's children are its follow-up questions. */
  readonly children: readonly string[];
  /** Its rank in a depth-first walk from its root, at its first visit. */
  readonly order: number;
}

export interface Questionnaire extends TreeTerm {
  readonly kind: 'questionnaire';
}

export type Choice = Named;

export interface Question extends TreeTerm {
  readonly kind: 'question';
  readonly type: QuestionType;
  readonly choices: readonly Choice[];
  readonly abstract: boolean;
  readonly unit?: string;
  readonly range?: Interval;
  readonly cost: number;
  readonly forcePropagation: boolean;
  readonly init?: { readonly value: Value; readonly place: Place };
  /** Levels from 0 to 1, of the listed choices only. */
  readonly abnormality?: ReadonlyMap<string, number>;
  readonly abnormalityNum?: readonly { readonly interval: Interval; readonly level: number }[];
}

export interface Solution extends TreeTerm {
  readonly kind: 'solution';
  readonly apriori: number;
}

/** What the defining blocks say. In a `KnowledgeBase`, properties are applied too. Each map is in tree order. */
export interface Terminology {
  /** The `%%KnowledgeBase` block. */
  readonly compiler: BlockId;
  readonly caseSensitive: boolean;
  /** With the root. */
  readonly questionnaires: ReadonlyMap<string, Questionnaire>;
  readonly questions: ReadonlyMap<string, Question>;
  /** With the root. */
  readonly solutions: ReadonlyMap<string, Solution>;
  /** The questionnaires with `#n`, in the order in which they are asked. */
  readonly initial: readonly Reference[];
}

export interface Property {
  /** Absent for the knowledge base itself, and for `#choice`, which means that choice of every question. */
  readonly term?: string;
  readonly choice?: string;
  /** In its documented spelling. */
  readonly name: string;
  /** `de` or `de.DE`. */
  readonly locale?: string;
  readonly value: string;
  readonly place: Place;
}

// Conditions, formulas and actions

export type Comparator = '<' | '<=' | '=' | '>=' | '>';

/** `Q != x` is compiled as NOT of `Q = x`. */
export type Atom = Written &
  (
    | { readonly kind: 'choice'; readonly question: Reference; readonly choice: Reference }
    | {
        readonly kind: 'number';
        readonly question: Reference;
        readonly comparator: Comparator;
        readonly number: number;
      }
    | { readonly kind: 'interval'; readonly question: Reference; readonly interval: Interval }
    | { readonly kind: 'text'; readonly question: Reference; readonly value: string }
    | { readonly kind: 'date'; readonly question: Reference; readonly time: number }
    /** A valid source for `Pattern`. */
    | { readonly kind: 'regex'; readonly question: Reference; readonly pattern: string }
    | { readonly kind: 'known' | 'unknown'; readonly question: Reference }
    | { readonly kind: 'state'; readonly solution: Reference; readonly state: State }
    /** The user's own rating. */
    | { readonly kind: 'confirmed' | 'rejected'; readonly solution: Reference }
    /** `IS_ACTIVE[Flow(Exit)]` */
    | { readonly kind: 'exit'; readonly flowchart: Reference; readonly exit: Reference }
    | { readonly kind: 'processed'; readonly flowchart: Reference }
    | { readonly kind: 'eval'; readonly expression: Expression }
  );

export type Condition =
  | Atom
  | (Written & { readonly kind: 'and' | 'or'; readonly operands: readonly Condition[] })
  | (Written & { readonly kind: 'not'; readonly operand: Condition });

export type BinaryOperator = '+' | '-' | '*' | '/' | Comparator | '!=' | '&' | '|';

/** A formula, which has only arithmetic, or what stands in `eval(...)`. Its depth is limited. */
export type Expression = { readonly place: Place } & (
  | { readonly kind: 'number'; readonly number: number }
  /** A numeric question. */
  | { readonly kind: 'question'; readonly question: Reference }
  | { readonly kind: 'unary'; readonly operator: '-' | '!'; readonly operand: Expression }
  | {
      readonly kind: 'binary';
      readonly operator: BinaryOperator;
      readonly left: Expression;
      readonly right: Expression;
    }
  /** A time function or the like, which gives no value. */
  | { readonly kind: 'unevaluated'; readonly questions: readonly Reference[] }
);

/** `X`, `INSTANT[X]`, `ALWAYS[X]` and `NOT[X]`. */
export type Indication = 'normal' | 'instant' | 'always' | 'contra';

export type Action = Written &
  (
    | { readonly kind: 'score'; readonly solution: Reference; readonly score: string; readonly points: number }
    | { readonly kind: 'set'; readonly question: Reference; readonly value: Value }
    | { readonly kind: 'compute'; readonly question: Reference; readonly formula: Expression }
    /** The target is a question or a questionnaire. */
    | { readonly kind: 'indicate'; readonly target: Reference; readonly indication: Indication }
  );

// Rules and covering lists

/** Its place is the whole rule, the table row or the dash-tree line; in a table, each action's place is its cell. */
export interface Rule extends Written {
  readonly origin: 'rule' | 'dash-tree' | 'rule-table' | 'abstraction-table';
  readonly condition: Condition;
  readonly except?: Condition;
  readonly actions: readonly Action[];
  readonly elseActions: readonly Action[];
  readonly unknownActions: readonly Action[];
}

export interface Relation extends Written {
  readonly kind: 'normal' | 'necessary' | 'sufficient' | 'contradicting';
  readonly condition: Condition;
  readonly weight: number;
}

export interface Thresholds {
  readonly establishedThreshold: number;
  readonly suggestedThreshold: number;
  readonly minSupport: number;
}

/** All lists for one solution, merged, with the defaults filled in. */
export interface CoveringList extends Thresholds {
  readonly solution: Reference;
  readonly relations: readonly Relation[];
}

// Flowcharts

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface DrawnNode {
  /** Its `fcid`, which is unique in the flowchart. */
  readonly id: string;
  /** A `broken` node could not be compiled, and does nothing. */
  readonly kind: 'start' | 'exit' | 'action' | 'call' | 'decision' | 'snapshot' | 'comment' | 'broken';
  /** What to show, without quotes: `Fuel`, `Flat battery = P7`, `Check pump (Start)`. */
  readonly label: string;
  /** What an `action` node does, as far as its text tells. */
  readonly does?: 'score' | 'set' | Indication;
  /** Its upper left corner. */
  readonly position?: Point;
  /** The name, action or text in it; its id if it has none. */
  readonly place: Place;
  /** The whole `<node>` element. */
  readonly element: Place;
}

export interface DrawnEdge {
  readonly id: string;
  /** Ids of nodes that exist. */
  readonly origin: string;
  readonly target: string;
  /** The guard, short, as seen from its origin: `diesel`, `< 5`, `Done`. Empty without a guard. */
  readonly label: string;
  /** As stored: fractions of the way from the origin's centre to the target's. */
  readonly routingPoints: readonly Point[];
  /** Its guard; its id if it has none. */
  readonly place: Place;
  /** The whole `<edge>` element. */
  readonly element: Place;
}

/** A flowchart as its block alone tells it. Nodes and edges are in the order of the text. */
export interface FlowDrawing {
  readonly block: BlockId;
  readonly name: string;
  readonly fcid?: string;
  readonly autostart: boolean;
  readonly width?: number;
  readonly height?: number;
  /** Its name. */
  readonly place: Place;
  readonly nodes: readonly DrawnNode[];
  readonly edges: readonly DrawnEdge[];
}

export type FlowNode = DrawnNode &
  (
    | { readonly kind: 'start' | 'exit' | 'snapshot'; readonly name: string }
    | { readonly kind: 'action'; readonly action: Action }
    | { readonly kind: 'call'; readonly flowchart: Reference; readonly start: Reference }
    /** The subject is a question, questionnaire or solution. */
    | { readonly kind: 'decision'; readonly subject: Reference }
    | { readonly kind: 'comment' | 'broken' }
  );

export interface FlowEdge extends DrawnEdge {
  readonly guard?: Condition;
}

/** Edges with errors are left out. */
export interface Flowchart extends FlowDrawing {
  readonly nodes: readonly FlowNode[];
  readonly edges: readonly FlowEdge[];
}

// The whole

export interface CompileError {
  readonly message: string;
  readonly place: Place;
}

export interface KnowledgeBase extends Terminology {
  /** `@id`, else the page's name, with the block's number if the page has several. */
  readonly id: string;
  readonly name: string;
  readonly page: string;
  readonly place: Place;
  readonly potentialSolutions: 'ignore' | 'suggest' | 'precise';
  readonly properties: readonly Property[];
  readonly rules: readonly Rule[];
  /** By solution. */
  readonly coveringLists: ReadonlyMap<string, CoveringList>;
  readonly flowcharts: ReadonlyMap<string, Flowchart>;
  /** What was left out for errors. While there is any, the knowledge base is not what its authors wrote. */
  readonly errors: readonly CompileError[];
}
