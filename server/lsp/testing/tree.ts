/** A wiki's dashboards and test cases as a tree. */
import type { TestResult } from '../../../protocol/results';
import type { TestNode } from '../../../protocol/testing';
import { dashboardsOf, type Dashboard } from '../../ci/dashboards/dashboards';
import { argumentsOf, lineOf, type PlannedTest } from '../../ci/dashboards/planned-test';
import { testCasesOf, type ListedCase } from '../../knowledge/cases/cases';
import { groupBy } from '../../runtime/collections';
import { titleOf } from '../../wiki/articles';
import { query } from '../../wiki/memo/query';
import type { Session } from '../session';

export type Identified<T> = T & { readonly id: string };

export function dashboardId(name: string): string {
  return JSON.stringify(['dashboard', name]);
}

/** What a test line and its result have in common. */
export function lineKey(test: PlannedTest | TestResult): string {
  return JSON.stringify([test.name, 'arguments' in test ? test.arguments : argumentsOf(test)]);
}

export function identifyLines<T extends PlannedTest | TestResult>(
  dashboard: string,
  tests: readonly T[],
): Identified<T>[] {
  return identify(tests, (test) => `${dashboardId(dashboard)} ${lineKey(test)}`);
}

export const identifiedCasesOf = query((wiki): readonly Identified<ListedCase>[] =>
  identify(testCasesOf(wiki), ({ name, place }) => JSON.stringify(['case', place.file, name])),
);

/** Twins are told apart by their order. */
function identify<T>(items: readonly T[], keyOf: (item: T) => string): Identified<T>[] {
  const counts = new Map<string, number>();
  return items.map((item) => {
    const key = keyOf(item);
    const count = (counts.get(key) ?? 0) + 1;
    counts.set(key, count);
    return { ...item, id: `${key} ${count}` };
  });
}

/** May throw Pending. */
export function testTree(session: Session): TestNode[] {
  const dashboards = dashboardsOf(session.live).map((dashboard) => dashboardNode(session, dashboard));
  const byFile = groupBy(identifiedCasesOf(session.live), ({ place }) => place.file);
  const pages = [...byFile].map(([file, cases]) => pageNode(session, file, cases));
  return pages.length === 0 ? dashboards : [...dashboards, { id: 'cases', label: 'Test cases', children: pages }];
}

function pageNode(session: Session, file: string, cases: readonly Identified<ListedCase>[]): TestNode {
  const page = titleOf(session.live, file);
  return {
    id: JSON.stringify(['page', file]),
    label: page,
    children: cases.map(({ id, name, place }) => ({
      id,
      label: name.startsWith(`${page}/`) ? name.slice(page.length + 1) : name,
      location: session.locationOf(place),
      children: [],
    })),
  };
}

function dashboardNode(session: Session, { name, declaredAt, tests }: Dashboard): TestNode {
  const lineNode = (test: Identified<PlannedTest>): TestNode => ({
    id: test.id,
    label: lineOf(test),
    remark: test.mode === 'normal' ? undefined : test.mode,
    location: test.declaredAt && session.locationOf(test.declaredAt),
    children: [],
  });
  const groups = groupBy(identifyLines(name, tests), ({ group }) => group);
  return {
    id: dashboardId(name),
    label: name,
    location: declaredAt && session.locationOf(declaredAt),
    children: [...groups].flatMap(([group, lines]) =>
      group
        ? { id: JSON.stringify(['group', name, group]), label: group, children: lines.map(lineNode) }
        : lines.map(lineNode),
    ),
  };
}

/** The ids of the chosen nodes, and of all below them. */
export function withDescendants(nodes: readonly TestNode[], isChosen: (id: string) => boolean): string[] {
  return nodes.flatMap(({ id, children }) =>
    isChosen(id) ? [id, ...withDescendants(children, () => true)] : withDescendants(children, isChosen),
  );
}
