/** The ways in which `ignore` lines name things. */
import type { Step } from '../../../knowledge/analysis/trail';
import type { KnowledgeBase } from '../../../knowledge/model';
import type { Parameter } from '../../parameters';
import type { TestCall } from '../../test';

export function ignoredNames(noun: string): Parameter {
  return { name: noun, type: 'regex', description: `Leaves out each ${noun} whose whole name matches, in any case.` };
}

export function isIgnoredName(name: string, parameter: Parameter, { ignores }: TestCall): boolean {
  return ignores.some(
    (line) =>
      line.text(parameter.name) === name || line.pattern(parameter.name, { ignoreCase: true })?.matchesWhole(name),
  );
}

export function isSameTerm({ caseSensitive }: KnowledgeBase, a: string, b: string): boolean {
  return caseSensitive ? a === b : a.toLowerCase() === b.toLowerCase();
}

/** The flowchart goes by its name or its `fcid`; the id may have or lack its `#`. */
export function isElement(base: KnowledgeBase, step: Step, flowchart: string, id: string): boolean {
  const [{ name, fcid }, element] = 'edge' in step ? [step.from.flowchart, step.edge] : [step.flowchart, step.node];
  return (
    element.id.replace(/^#/, '') === id.replace(/^#/, '') && (flowchart === fcid || isSameTerm(base, flowchart, name))
  );
}
