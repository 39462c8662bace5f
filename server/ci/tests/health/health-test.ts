/** What the `Wiki:` tests have in common. */
import { contentOf } from '../../../wiki/inputs';
import { query, sameData, type Wiki } from '../../../wiki/memo/query';
import { wholeFile } from '../../../wiki/places';
import { ignoringMessage } from '../../ignore-lines';
import type { Parameter } from '../../parameters';
import type { Outcome, TestDefinition, TestFinding, TestObject } from '../../test';

const ignored: Parameter = {
  name: 'message or page',
  type: 'regex',
  description: 'Leaves out the messages in which this occurs, and the pages whose whole name it matches.',
};

interface HealthTest extends Pick<TestDefinition, 'name' | 'description' | 'object'> {
  /** All that is wrong with one object, before any is ignored. */
  readonly find: (wiki: Wiki, object: TestObject) => Outcome;
}

export function healthTest({ find, ...definition }: HealthTest): TestDefinition {
  return {
    ...definition,
    ignore: [ignored],
    run(wiki, object, { ignores }) {
      const outcome = find(wiki, object);
      const verdict = 'findings' in outcome ? outcome : { findings: outcome };
      if (verdict.findings.length === 0) return outcome;
      const patterns = ignores.flatMap((line) => line.pattern(ignored.name) ?? []);
      const findings = patterns.some((pattern) => pattern.matchesWhole(object.name))
        ? []
        : verdict.findings.filter(({ message }) => !patterns.some((pattern) => pattern.occursIn(message)));
      return { ...verdict, findings: findings.map((one) => ({ ...one, ignore: ignoringMessage(one.message) })) };
    },
  };
}

/** For a test that reads a page's text: it counts as run again only where an edit changes what it finds. */
export function byFile(find: (wiki: Wiki, file: string) => readonly TestFinding[]): HealthTest['find'] {
  const findingsIn = query((wiki, file: string) => unreadable(wiki, file) ?? find(wiki, file), sameData);
  return (wiki, { key }) => findingsIn(wiki, key);
}

/** A file that could not be read must not pass for a sound one. */
export function unreadable(wiki: Wiki, file: string): TestFinding[] | undefined {
  const fault = contentOf(wiki, file)?.fault;
  return fault && [{ message: `This file is not checked. ${fault.message}`, place: wholeFile(file), status: 'error' }];
}

export function warning(file: string, message: string): TestFinding {
  return { message, place: wholeFile(file), status: 'warning' };
}
