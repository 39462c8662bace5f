/** The path tests against an oracle that keeps a real call stack and uses no summaries. */
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { flowchart, knowledgePage } from '../../../support/flowcharts';
import { memoryWiki } from '../../../support/memory-wiki';

const FLOWS = ['Main', 'One', 'Two'];
const ACTIONS = ['Runs', 'Runs', 'Quiet', 'ALWAYS[Quiet]', 'Runs = No', 'Fine = P7', 'Leak = P7', 'Jam = P5'];
const CONTENTS = [...ACTIONS, 'Jam = N3', 'snapshot Keep', 'call', 'call', 'call'];
const GUARDS = ['', '', 'Runs = Yes', 'Runs = No', 'Quiet = Yes', 'Quiet = No'];
const DEEPEST = 5;

const shapes = fc.array(
  fc.record({
    contents: fc.array(fc.tuple(fc.constantFrom(...CONTENTS), fc.nat(5)), { minLength: 2, maxLength: 5 }),
    edges: fc.array(fc.tuple(fc.nat(59), fc.nat(59), fc.nat(5)), { minLength: 5, maxLength: 10 }),
  }),
  { minLength: 3, maxLength: 3 },
);

/** `loops` is how many edges of each flowchart may lead back. With none, calls too lead only forwards. */
function modelOf(shape, loops: number) {
  const flows = shape.map(({ contents, edges }, flow) => {
    const inner = contents.map(([text, pick]) => {
      if (text !== 'call') return { text };
      const callee = loops ? pick % 3 : flow + 1 + (pick % (2 - flow));
      return callee < 3 ? { text: `CALL[${FLOWS[callee]}(In)]`, callee } : { text: 'Runs' };
    });
    const nodes = [{ text: 'start In' }, ...inner, { text: 'exit A', exit: 'A' }, { text: 'exit B', exit: 'B' }].map(
      (node, index) => ({ ...node, id: `n${flow}_${index}`, out: [] }),
    );
    for (const [index, [a, b, pick]] of [[0, 0, 0], ...edges].entries()) {
      const from = a % (nodes.length - 2);
      const first = index <= loops ? 1 : from + 1;
      const [node, to] = [nodes[from], nodes[first + (b % (nodes.length - first))]];
      const exits = node.callee === undefined ? undefined : ['A', 'B', 'AB'][pick % 3];
      const called = FLOWS[node.callee];
      const guard = !exits ? GUARDS[pick] : exits === 'AB' ? `PROCESSED[${called}]` : `IS_ACTIVE[${called}(${exits})]`;
      node.out.push({ from: node, to, guard, exits });
    }
    return nodes;
  });
  const blocks = flows.map((nodes, flow) =>
    flowchart(
      FLOWS[flow],
      Object.fromEntries(nodes.map(({ id, text }) => [id, text])),
      nodes.flatMap(({ out }) => out.map(({ from, to, guard }) => `${from.id}>${to.id} ${guard}`.trim())),
    ),
  );
  const nodes = flows.flat();
  /** `anywhere`: with an empty stack, an exit returns to every caller. */
  const moves = ({ node, stack }, anywhere = false) => {
    if (node.callee !== undefined) return [{ node: flows[node.callee][0], stack: [...stack, node] }];
    if (!node.exit) return node.out.map((edge) => ({ node: edge.to, stack, edge }));
    const callers =
      stack.length > 0 ? stack.slice(-1) : nodes.filter((call) => anywhere && flows[call.callee]?.includes(node));
    const edges = callers.flatMap(({ out }) => out.filter(({ exits }) => exits.includes(node.exit)));
    return edges.map((edge) => ({ node: edge.to, stack: stack.slice(0, -1), edge }));
  };
  return { nodes, moves, start: { node: nodes[0], stack: [] }, wiki: memoryWiki(knowledgePage(...blocks)) };
}

function closure(origins, next) {
  const seen = new Map();
  const add = (state) => {
    const key = [state.node.id, state.fine, ...state.stack.map(({ id }) => id)].join();
    if (state.stack.length <= DEEPEST && !seen.has(key)) seen.set(key, state);
  };
  origins.forEach(add);
  for (const state of seen.values()) next(state).forEach(add);
  return [...seen.values()];
}

const solutionOf = ({ text }) => /^(\w+) = P/.exec(text)?.[1];
const askedBy = ({ text }) => /^(?:ALWAYS\[)?(Runs|Quiet)\]?$/.exec(text)?.[1];
const idsOf = (nodes) => [...new Set(nodes.map(({ id }) => id))].sort();
const flaggedIn = ({ findings }) => findings.map(({ message }) => /\((n\d_\d) in/.exec(message)[1]).sort();

/** The flagged nodes, once each finding's path has been walked to its node by `next`. */
function witnessedIn(result, nodes, next) {
  for (const finding of result.findings) {
    const [first, ...rest] = finding.related.flatMap(({ message }) => /\((n\d_\d) in/.exec(message)?.[1] ?? []);
    let states = [{ node: nodes.find(({ id }) => id === first), stack: [] }];
    for (const id of rest) states = states.flatMap(next).filter(({ node }) => node.id === id);
    expect(idsOf(states.map(({ node }) => node))).toEqual(flaggedIn({ findings: [finding] }));
  }
  return flaggedIn(result);
}

/** `check` says whether the model had anything to flag; both cases must come up often. */
async function forRandomModels(loops: number, check) {
  const counts = { true: 0, false: 0 };
  const property = fc.asyncProperty(shapes, async (shape) => void counts[await check(modelOf(shape, loops))]++);
  await fc.assert(property, { seed: 4, numRuns: 150 });
  expect(Math.min(counts.true, counts.false)).toBeGreaterThan(5);
}

it('CyclicFlow flags one node of each set that lead to one another', () =>
  forRandomModels(1, async ({ nodes, moves, wiki }) => {
    const next = (state) => moves(state).filter(({ node }) => !/^(snapshot|ALWAYS)/.test(node.text));
    const after = new Map(
      nodes.map((node) => [node.id, idsOf(closure(next({ node, stack: [] }), next).map((state) => state.node))]),
    );
    const groupOf = (id) => after.get(id).filter((other) => after.get(other).includes(id));
    // A node that is merely passed inside a call belongs to the caller's cycle only if it leads back by itself.
    const groups = new Set(nodes.filter(({ id }) => after.get(id).includes(id)).map(({ id }) => groupOf(id).join()));
    const flagged = witnessedIn(await wiki.test('DiaFlux:CyclicFlow Main'), nodes, next);
    expect(flagged.map((id) => groupOf(id).join()).sort()).toEqual([...groups].sort());
    return groups.size > 0;
  }));

it('ConflictingAssignment flags the assignments behind a guard', () =>
  forRandomModels(Infinity, async ({ nodes, moves, wiki }) => {
    const open = (states) => states.filter(({ node }) => !node.text.startsWith('snapshot'));
    const next = (state) => open(moves(state, true));
    const guarded = nodes.flatMap(({ out }) => out).filter(({ guard }) => guard.startsWith('Runs'));
    const reached = closure(open(guarded.map(({ to }) => ({ node: to, stack: [] }))), next);
    const expected = idsOf(reached.map(({ node }) => node).filter(({ text }) => text === 'Runs = No'));
    expect(witnessedIn(await wiki.test('DiaFlux:ConflictingAssignment Main'), nodes, next)).toEqual(expected);
    return expected.length > 0;
  }));

it('Abnormality flags the wrong solutions and ends of normal paths', () =>
  forRandomModels(Infinity, async ({ nodes, moves, start, wiki }) => {
    const next = (state) =>
      moves(state)
        .filter(({ edge }) => !edge || edge.guard !== `${askedBy(edge.from)} = No`)
        .map((move) => ({ ...move, fine: state.fine || solutionOf(move.node) === 'Fine' }));
    const wrong = closure([{ ...start, fine: false }], next).filter(
      (state) => (solutionOf(state.node) ?? 'Fine') !== 'Fine' || (!state.fine && moves(state).length === 0),
    );
    expect(witnessedIn(await wiki.test('DiaFlux:Abnormality Main Fine'), nodes, next)).toEqual(
      idsOf(wrong.map(({ node }) => node)),
    );
    return wrong.length > 0;
  }));

it('InformationGain counts the solutions behind each edge', () =>
  forRandomModels(Infinity, async ({ nodes, moves, wiki }) => {
    const expected = nodes.flatMap((node) => {
      if (!askedBy(node) || node.out.length < 2) return [];
      const sets = node.out.map(({ to }) => {
        const reached = closure([{ node: to, stack: [] }], (state) => moves(state, true));
        return [...new Set(reached.flatMap((state) => solutionOf(state.node) ?? []))];
      });
      const all = new Set(sets.flat()).size;
      if (all < 2) return [];
      let gain = Math.log2(all);
      for (const { length } of sets) if (length > 0) gain -= (length / sets.flat().length) * Math.log2(length);
      return [[node.id, expect.closeTo(Math.min(1, gain / Math.log2(Math.min(sets.length, all))) * 100, 1), all]];
    });
    const { note } = await wiki.test('DiaFlux:InformationGain Main 0 0 true');
    const rows = [...note.matchAll(/\((n\d_\d) in .*: ([\d.]+)%; of (\d+)/g)];
    expect(rows.map(([, id, ratio, all]) => [id, Number(ratio), Number(all)])).toEqual(expected);
    return expected.length > 0;
  }));

it('InterviewLength gives the figures of walking every path', () =>
  forRandomModels(0, async ({ moves, start, wiki }) => {
    const costs: Record<string, number[]> = {};
    const walk = (state, cost) => {
      if (solutionOf(state.node)) (costs[solutionOf(state.node)] ??= []).push(cost);
      else for (const move of moves(state)) walk(move, cost + (askedBy(move.node) ? 1 : 0));
    };
    walk(start, 0);
    const { note } = await wiki.test('DiaFlux:InterviewLength Main 99 99 true');
    const rows = [...note.matchAll(/"(\w+)": (\d+) paths?, mean cost ([\d.]+), highest (\d+)/g)];
    const figuresOf = (all) => [
      all.length,
      expect.closeTo(all.reduce((a, b) => a + b) / all.length, 1),
      Math.max(...all),
    ];
    expect(Object.fromEntries(rows.map(([, name, ...figures]) => [name, figures.map(Number)]))).toEqual(
      Object.fromEntries(Object.entries(costs).map(([name, all]) => [name, figuresOf(all)])),
    );
    return rows.length > 0;
  }));

it('DuplicatePaths flags each component of equal pairs once', () =>
  forRandomModels(Infinity, async ({ nodes, wiki }) => {
    const inner = nodes.filter(({ text }) => !/^(start|exit)/.test(text));
    const pairs = inner.flatMap((a) => inner.filter((b) => a !== b && a.text === b.text).map((b) => [a, b]));
    const leads = ([a, b], [c, d]) =>
      a.out.some((one) => one.to === c && b.out.some((other) => other.to === d && other.guard === one.guard));
    const components = new Set();
    for (const first of pairs) {
      const members = new Set([first]);
      for (const member of members)
        for (const pair of pairs) if (leads(member, pair) || leads(pair, member)) members.add(pair);
      const spelt = (left, right) =>
        [...members]
          .map((pair) => pair[left].id + pair[right].id)
          .sort()
          .join();
      const sizes = [0, 1].map((side) => idsOf([...members].map((pair) => pair[side])).length);
      if (Math.min(...sizes) >= 2) components.add([spelt(0, 1), spelt(1, 0)].sort()[0]);
    }
    expect((await wiki.test('DiaFlux:DuplicatePaths Main')).findings).toHaveLength(components.size);
    return components.size > 0;
  }));
