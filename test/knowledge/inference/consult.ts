import { expect } from 'vitest';
import { stepData } from '../../../server/cli/commands/run-report';
import { resolveEntry } from '../../../server/knowledge/cases/entries';
import { Consultation, type Entry } from '../../../server/knowledge/inference/consultation';
import { knowledgeBaseOf } from '../../../server/knowledge/knowledge-base';
import { blocksNamed } from '../../../server/wiki/articles';
import { memoryWiki } from '../../support/memory-wiki';

export const block = (markup: string, ...lines: string[]) => `%%${markup}\n${lines.join('\n')}\n%\n\n`;

/** Questions a and b (x, y or z), m (several of these), n, k and sum (numbers), note (a text), d (a date); solutions S and T. */
export const TERMS =
  block(
    'Question',
    'Form',
    ...['a [oc]', 'b [oc]', 'm [mc]'].map((question) => `- ${question}\n-- x\n-- y\n-- z`),
    ...['- n [num] (0 100)', '- k [num]', '- sum [num] <abstract>', '- note [text]', '- d [date]'],
  ) + block('Solution', 'S', 'T');

/** `nodes` gives each id an action, or a whole element. `edges` are like `a > b` or `a > b : guard`. */
export function flow(name: string, nodes: Record<string, string>, edges: string[]) {
  const content = (text: string) =>
    text.startsWith('<') ? text : `<action markup="KnOffice"><![CDATA[${text}]]></action>`;
  return block(
    'DiaFlux',
    `<flowchart name="${name}" autostart="${name === 'Main'}">`,
    ...Object.entries({ start: '<start>Start</start>', ...nodes }).map(
      ([id, text]) => `<node fcid="${id}">${content(text)}</node>`,
    ),
    ...edges.map((edge, index) => {
      const [, origin, target, guard] = /^(\w+) > (\w+)(?: : (.*))?$/.exec(edge);
      const markup = guard?.startsWith('eval') ? 'timeDB' : 'KnOffice';
      const element = guard ? `<guard markup="${markup}"><![CDATA[${guard}]]></guard>` : '';
      return `<edge fcid="e${index}"><origin>${origin}</origin><target>${target}</target>${element}</edge>`;
    }),
    '</flowchart>',
  );
}

/** A page with one knowledge base, which must compile. */
export function compile(knowledge: string, ...annotations: string[]) {
  const wiki = memoryWiki(block('KnowledgeBase', 'Model', ...annotations) + knowledge);
  const base = knowledgeBaseOf(wiki.database, blocksNamed(wiki.database, 'KnowledgeBase')[0]);
  expect(base.errors.map(({ message }) => message)).toEqual([]);

  /** From `name = value`. */
  function entry(answer: string): Entry {
    const [name, value] = answer.split(' = ');
    const found = resolveEntry(wiki.database, base, name, value);
    if (typeof found === 'string') throw new Error(found);
    return found;
  }

  /** One step for each answer; the result is as `knowci run` gives its last step. */
  function after(...answers: string[]) {
    const consultation = new Consultation(base);
    for (const [index, answer] of answers.entries()) consultation.enter([entry(answer)], index + 1);
    return stepData(consultation);
  }

  return { wiki, base, entry, after };
}
