/** The tests that `%%CITest` blocks define. */
import { exactly } from '../../ci/ignore-lines';
import { TestStopped, type TestCall, type TestDefinition, type TestFinding, type TestObject } from '../../ci/test';
import { openerSpan } from '../../markup/block';
import { quoted } from '../../runtime/words';
import { blocksNamed, titleOf } from '../../wiki/articles';
import { blockOf, fileOfBlock, type BlockId } from '../../wiki/blocks';
import { blockProblemsOf } from '../../wiki/diagnostics';
import { query, type Wiki } from '../../wiki/memo/query';
import { placeInBlock, type Place } from '../../wiki/places';
import { findingsFrom, OBJECT_KINDS, RETURNED_A_VALUE, testData } from '../api/test-call';
import { declarationOf, SCRIPT_MARKUP } from './declaration';
import { LIMITS } from './protocol';
import { runScript, spanOfLine } from './sandbox';

const scriptTestOf = query((wiki, id: BlockId): TestDefinition => {
  const { name, description, object, parameters } = declarationOf(wiki, id);
  const test: TestDefinition = {
    name,
    description: description ?? `A script on the page ${quoted(titleOf(wiki, fileOfBlock(id)))}.`,
    object: OBJECT_KINDS[object],
    parameters,
    ignore: [{ name: 'name', type: 'regex', description: `A ${OBJECT_KINDS[object].noun} that is not to be tested.` }],
    run: (reader, tested, call) => run(reader, id, test, tested, call),
  };
  return test;
});

export function scriptTests(wiki: Wiki): TestDefinition[] {
  return blocksNamed(wiki, SCRIPT_MARKUP)
    .map((id) => scriptTestOf(wiki, id))
    .filter(({ name }) => name !== '');
}

async function run(
  wiki: Wiki,
  id: BlockId,
  test: TestDefinition,
  object: TestObject,
  call: TestCall,
): Promise<TestFinding[]> {
  const fault = blockProblemsOf(wiki, id).find(({ code }) => code.severity === 'error');
  if (fault) throw new TestStopped(fault.message, placeInBlock(id, fault));
  if (call.ignores.some((line) => line.pattern('name')?.matchesWhole(object.name))) return [];

  const block = blockOf(wiki, id);
  const placeOf = (line?: number): Place =>
    placeInBlock(id, line === undefined ? openerSpan(block) : spanOfLine(block.content, line));
  const data = testData(wiki, test, object, call);
  const result = await runScript(wiki, { source: block.content.text, test: data }, call);
  const on = `on ${quoted(object.name)}`;
  switch (result.kind) {
    case 'time':
      throw new TestStopped(`The script was stopped after ${LIMITS.timeMs / 1000} s ${on}.`, placeOf(result.line));
    case 'memory':
      throw new TestStopped(`The script needed more than ${LIMITS.memoryMb} MB ${on}.`, placeOf(result.line));
    case 'exception':
      return [{ status: 'error', message: result.message, place: placeOf(result.line) }];
    case 'finished':
      if (result.returned) throw new TestStopped(RETURNED_A_VALUE, placeOf());
      return findingsFrom(wiki, result.reported).map((finding) => ({ ...finding, ignore: [exactly(object.name)] }));
  }
}
