import { ensure, sideBySide, time } from '../support/measure.js';
import { forInformation, row } from '../support/rows.js';
import { importSources } from '../support/sources.js';
import { block } from '../wikis/knowledge.js';
import { range } from '../wikis/prose.js';

const ANSWERS = 10_000;

const { memoryWiki, Consultation, knowledgeBaseOf, compilersOf } = await importSources('inference', [
  'test/support/memory-wiki',
  'server/knowledge/inference/consultation',
  'server/knowledge/knowledge-base',
  'server/wiki/compilers',
]);

/** Each question feeds a formula, which feeds a score. */
function answering(rules) {
  const each = (write) => range(rules / 2, write).join('\n');
  const { database } = memoryWiki({
    'Model.txt': block('KnowledgeBase', 'Model'),
    'Questions.txt': block(
      'Question',
      'Form',
      each((at) => `- q${at} [num]\n- v${at} [num]`),
    ),
    'Solutions.txt': block(
      'Solution',
      each((at) => `S${at}`),
    ),
    'Rules.txt': block(
      'Rule',
      each((at) => `IF q${at} > 0 THEN v${at} = (q${at} * 2)\nIF v${at} > 2 THEN S${at} = P7`),
    ),
  });
  const base = knowledgeBaseOf(database, compilersOf(database)[0].id);
  ensure(base.rules.length === rules, `Only ${base.rules.length} of ${rules} rules compiled.`);
  return () => {
    const consultation = new Consultation(base);
    return time(() => {
      for (let count = 0; count < ANSWERS; count++)
        consultation.enter([{ question: 'q0', value: { kind: 'number', number: count % 3 } }], count);
    });
  };
}

export async function* measure() {
  const [large, small] = await sideBySide(5, answering(20_000), answering(200));
  const work = 'One answer in a consultation, 20,000 rules against 200';
  yield row(work, large.ms / ANSWERS, small.ms / ANSWERS, forInformation());
}
