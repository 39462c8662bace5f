/** What holds for a choice by the looks of its name: a property of `#choice`, and a regular expression. */
import { caseAt, caseHeadsOf } from '../../knowledge/cases/cases';
import { fitCase } from '../../knowledge/cases/prepare';
import { keyOf } from '../../knowledge/compile/signatures';
import { knowledgeBaseOf } from '../../knowledge/knowledge-base';
import type { Condition, KnowledgeBase } from '../../knowledge/model';
import { atomsOf } from '../../knowledge/walk';
import { Pattern } from '../../runtime/pattern';
import { quoted } from '../../runtime/words';
import type { Wiki } from '../../wiki/memo/query';
import { termDefinitions } from '../definitions';
import { knowledgeBasesOf } from '../sources/case-bases';
import { describePlace, type RenamePlan } from './plan';

/** Throws PatternTooSlow. */
export function effectsOnChoice(wiki: Wiki, plan: RenamePlan): string[] {
  return plan.symbols.flatMap((symbol) => {
    const [definition] = symbol.kind === 'term' ? termDefinitions(wiki, symbol) : [];
    if (symbol.kind !== 'term' || definition?.kind !== 'choice') return [];
    const { name, localName: former = '' } = definition;
    const base = knowledgeBaseOf(wiki, symbol.compiler);
    return [
      ...sharedProperties(wiki, base, former, plan.name),
      ...patterns(wiki, base, name.slice(0, -former.length - 1), former, plan.name),
    ];
  });
}

function sharedProperties(wiki: Wiki, base: KnowledgeBase, former: string, name: string): string[] {
  const key = (text: string): string => keyOf(text, base.caseSensitive);
  if (key(former) === key(name)) return [];
  // Where no other question has the choice, `#choice` is renamed with it.
  const owners = [...base.questions.values()].filter(({ choices }) =>
    choices.some((one) => key(one.name) === key(former)),
  );
  return base.properties.flatMap(({ term, choice, name: property, place }) => {
    if (term !== undefined || choice === undefined) return [];
    const change = key(choice) === key(name) ? 'gets' : key(choice) === key(former) && owners.length > 1 && 'loses';
    if (!change) return [];
    const where = describePlace(wiki, place);
    return `The choice ${change} the ${property} that ${where} gives to every choice ${quoted(choice)}.`;
  });
}

function patterns(wiki: Wiki, base: KnowledgeBase, question: string, former: string, name: string): string[] {
  const wanted = keyOf(question, base.caseSensitive);
  return conditionsOf(wiki, base)
    .flatMap(atomsOf)
    .flatMap((atom) => {
      if (atom.kind !== 'regex' || keyOf(atom.question.name, base.caseSensitive) !== wanted) return [];
      const pattern = new Pattern(atom.pattern);
      const matches = pattern.matchesWhole(name);
      if (matches === pattern.matchesWhole(former)) return [];
      const where = describePlace(wiki, atom.place);
      return `The regular expression in ${where} ${matches ? 'now' : 'no longer'} matches the choice.`;
    });
}

function conditionsOf(wiki: Wiki, { compiler, rules, coveringLists, flowcharts }: KnowledgeBase): Condition[] {
  const checks = caseHeadsOf(wiki)
    .map(({ key }) => caseAt(wiki, key))
    .filter(({ block }) => knowledgeBasesOf(wiki, block).includes(compiler))
    .flatMap((written) => fitCase(wiki, written, compiler).steps.flatMap((step) => step.checks));
  return [
    ...rules.flatMap(({ condition, except }) => (except ? [condition, except] : condition)),
    ...[...coveringLists.values()].flatMap(({ relations }) => relations.map(({ condition }) => condition)),
    ...[...flowcharts.values()].flatMap(({ edges }) => edges.flatMap(({ guard }) => guard ?? [])),
    ...checks.flatMap((check) => (check.kind === 'condition' ? check.condition : [])),
  ];
}
