import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cellsAt } from '../../../server/knowledge/analysis/cells';
import { Guards } from '../../../server/knowledge/analysis/guards';
import { flowGraphOf } from '../../../server/knowledge/flow-graph';
import { knowledgeBaseOf } from '../../../server/knowledge/knowledge-base';
import { compilersOf } from '../../../server/wiki/compilers';
import { flowchart, knowledgePage } from '../../support/flowcharts';
import { memoryWiki } from '../../support/memory-wiki';

const ATOMS = [
  ...['Level < 5', 'Level >= 5', 'Level = 20', 'Level ]20 100]', 'Level > 200', 'Level <= 0', 'KNOWN[Level]'],
  ...['Fuel = diesel', 'Fuel != gas', 'Remark = a', 'Remark = b', 'Leak = unclear', 'Leak = excluded'],
];

const { guard } = fc.letrec((tie) => ({
  guard: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(...ATOMS),
    tie('guard').map((inner) => `NOT (${inner})`),
    fc.tuple(tie('guard'), fc.constantFrom(') AND (', ') OR ('), tie('guard')).map((parts) => `(${parts.join('')})`),
  ),
}));

test('trying a guard where its truth can change gives the same as trying it in every cell', () => {
  const subject = fc.constantFrom('Level', 'Fuel', 'Remark', 'Leak');
  const agrees = fc.property(subject, fc.array(guard, { minLength: 1, maxLength: 4 }), (name, written) => {
    const edges = written.map((text) => `d>e ${text}`);
    const { database } = memoryWiki(knowledgePage(flowchart('Main', { d: `decision ${name}`, e: 'exit End' }, edges)));
    const { base, vertices } = flowGraphOf(knowledgeBaseOf(database, compilersOf(database)[0].id));
    const cells = cellsAt(base, vertices[0]);
    const guards = new Guards(cells);
    expect(vertices[0].outgoing).toHaveLength(written.length);
    for (const arc of vertices[0].outgoing) {
      for (const where of ['whereHolds', 'whereMayHold'])
        expect(guards.coverage(guards[where](arc))).toEqual(cells.map((cell) => new Guards([cell])[where](arc).length));
    }
  });
  fc.assert(agrees, { seed: 8, numRuns: 120 });
});
