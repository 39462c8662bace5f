/** What goes into a user's test, and what comes out of it, whether it is a plugin's or a script. */
import * as z from 'zod/mini';
import { articleKind } from '../../ci/objects';
import type { Arguments, Parameter } from '../../ci/parameters';
import type { ObjectKind, TestCall, TestDefinition, TestFinding, TestObject } from '../../ci/test';
import { knowledgeBaseKind } from '../../ci/tests/knowledge/knowledge-base-kind';
import { ontologyKind } from '../../ci/tests/ontology/ontology-kind';
import { translateJavaRegex } from '../../runtime/java-regex';
import { articleAt, titleOf } from '../../wiki/articles';
import { blockIdsOf, blockOf, fileOfBlock, type BlockId } from '../../wiki/blocks';
import { textOf } from '../../wiki/inputs';
import type { Wiki } from '../../wiki/memo/query';
import { placeInBlock, placeInFile, type Place } from '../../wiki/places';
import type { Reported, TestData } from './objects';

export const OBJECT_KINDS = {
  Article: articleKind,
  Ontology: ontologyKind,
  KnowledgeBase: knowledgeBaseKind,
} satisfies Record<string, ObjectKind>;

export const PARAMETER_TYPES = ['text', 'regex', 'number', 'percentage'] as const;

export function testData(wiki: Wiki, test: TestDefinition, object: TestObject, call: TestCall): TestData {
  const file = test.object === articleKind ? object.key : fileOfBlock(object.key as BlockId);
  return {
    object: object.name,
    page: { name: titleOf(wiki, file), file },
    args: argumentData(test.parameters, call.arguments),
    ignores: call.ignores.map((line) => argumentData(test.ignore, line)),
  };
}

function argumentData(parameters: readonly Parameter[] | undefined, given: Arguments): TestData['args'] {
  return Object.fromEntries(
    (parameters ?? []).map(({ name, type }): [string, TestData['args'][string]] => {
      const text = given.text(name);
      if (type === 'number' || type === 'percentage') return [name, given.number(name) ?? null];
      return [name, type === 'regex' && text !== undefined ? translateJavaRegex(text) : (text ?? null)];
    }),
  );
}

const offset = z.int().check(z.nonnegative());
const placeSchema = z.object({ file: z.string(), block: z.optional(z.string()), start: offset, end: offset });

/** Throws where the test did not hand on a place as it got it. */
export function findingsFrom(wiki: Wiki, reported: readonly Reported[]): TestFinding[] {
  return reported.map(({ status, message, place }) => {
    if (typeof message !== 'string' || message.trim() === '')
      throw new TypeError('The first argument of fail and warn must be a message.');
    return { status, message, ...(place !== undefined && { place: checkedPlace(wiki, place) }) };
  });
}

function checkedPlace(wiki: Wiki, given: unknown): Place {
  const place = placeSchema.safeParse(given).data;
  if (place && articleAt(wiki, place.file) && place.start <= place.end) {
    const { file, end } = place;
    const block = place.block && blockIdsOf(wiki, file).find((id) => id === place.block);
    if (block && end <= blockOf(wiki, block).text.length) return placeInBlock(block, place);
    if (place.block === undefined && (end === 0 || end <= textOf(wiki, file).length)) return placeInFile(file, place);
  }
  throw new TypeError('The second argument of fail and warn must be a place within the wiki, or have one.');
}

/** A test that returns its verdict instead of reporting it would pass for ever. */
export const RETURNED_A_VALUE = 'The test returned a value. Call fail(message) to make it fail.';
