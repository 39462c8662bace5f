import { compareText } from '../../runtime/collections';
import { whenReady } from '../../wiki/memo/background';
import type { Wiki } from '../../wiki/memo/query';
import { installedTests } from '../installed-tests';
import type { Parameter } from '../parameters';
import { synopsisOf, type ObjectKind } from '../test';
import type { ParameterDescription, TestDescription } from './report';

/** Sorted by name. */
export async function describeTests(wiki: Wiki): Promise<TestDescription[]> {
  const tests = [...(await whenReady(() => installedTests(wiki))).values()];
  return tests
    .sort((a, b) => compareText(a.name, b.name))
    .map((test) => ({
      name: test.name,
      description: test.description,
      usage: synopsisOf(test),
      parameters: [describeObject(test.object), ...(test.parameters ?? []).map(describeParameter)],
      ignore: (test.ignore ?? []).map(describeParameter),
    }));
}

function describeObject({ name, noun, exact }: ObjectKind): ParameterDescription {
  const description = exact ? `The name of the ${noun} to test.` : `Each ${noun} whose whole name matches is tested.`;
  return { name, type: exact ? 'text' : 'regex', description, optional: false };
}

function describeParameter({ name, type, description, optional = false }: Parameter): ParameterDescription {
  return { name, type: typeof type === 'string' ? type : type.join('|'), description, optional };
}
