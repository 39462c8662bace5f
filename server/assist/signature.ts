/** The synopsis of the test whose line is being typed. */
import { objectDescription } from './documentation/tests';
import { placeholderOf } from '../ci/test';
import { faultIn } from '../ci/parameters';
import { sliceAt, type Slice } from '../markup/text';
import type { Wiki } from '../wiki/memo/query';
import { siteAt } from './site';
import { testCallAt } from './test-call';

export interface Signature {
  readonly label: string;
  readonly description: string;
  /** Their spans lie in the label. */
  readonly parameters: readonly (Slice & { readonly description: string })[];
  readonly active: number;
}

/** None once the line has all that it takes. */
export function signatureAt(wiki: Wiki, file: string, offset: number): Signature | undefined {
  const site = siteAt(wiki, file, offset);
  const call = site && 'block' in site ? testCallAt(site) : undefined;
  if (!call?.test) return undefined;
  const { test, part, word, parameters: open } = call;
  const current = open.find((parameter) => faultIn(word, parameter) === undefined) ?? open[0];
  const declared = (part === 'ignore' ? test.ignore : test.parameters) ?? [];
  const object = part === 'ignore' ? [] : [{ text: `<${test.object.name}>`, description: objectDescription(test) }];
  const startsLine = site?.line.trim() === word && part !== 'object';
  if (part !== 'object' && (!current || (startsLine && (current.optional || part === 'ignore')))) return undefined;

  let label = part === 'ignore' ? 'ignore:' : test.name;
  const described = declared.map((one) => ({ text: placeholderOf(one), description: one.description }));
  const parameters = [...object, ...described].map(({ text, description }) => {
    const slice = sliceAt(label.length + 1, text);
    label += ` ${text}`;
    return { ...slice, description };
  });
  const active = current ? object.length + declared.indexOf(current) : 0;
  return { label, description: test.description, parameters, active };
}
