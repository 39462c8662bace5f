import type { VNode } from 'preact';
import type { BuildDetails, ComparedTest } from '../../../protocol/results';
import type { BuildAddress } from '../../../protocol/workspace';
import { Notice } from '../shared/controls';
import { BaselineNotice } from './baseline-notice';
import { ago, fullDate, names } from './format';
import { TestRow } from './test-row';

interface ResultsProps {
  address: BuildAddress;
  build: BuildDetails;
  isNewest: boolean;
}

export function Results({ address, build, isNewest }: ResultsProps): VNode {
  return (
    <>
      {build.historyProblem && (
        <Notice icon="warning" tone="warning">
          {build.historyProblem}
        </Notice>
      )}
      <Blame build={build} />
      {isNewest && <BaselineNotice address={address} build={build} />}
      {build.tests.length === 0 && <p class="row muted">This build ran no tests.</p>}
      {byGroup(build.tests).map(([group, tests]) => (
        <div key={group} class="group">
          {group && (
            <h3 class="row small">
              <span class="one-line">{group}</span>
              <span class="rule" />
              <span class="muted">{passedShare(tests)}</span>
            </h3>
          )}
          <ul>
            {tests.map((test, index) => (
              <TestRow key={index} address={address} previousNumber={build.previousNumber} test={test} />
            ))}
          </ul>
        </div>
      ))}
    </>
  );
}

export function passedShare(tests: readonly ComparedTest[]): string {
  return `${tests.filter(({ status }) => status === 'success').length} of ${tests.length} passed`;
}

/** Tests without a group come first, where no heading stands above them. */
function byGroup(tests: readonly ComparedTest[]): [string, ComparedTest[]][] {
  const groups = new Map<string, ComparedTest[]>([['', []]]);
  for (const test of tests) groups.set(test.group ?? '', [...(groups.get(test.group ?? '') ?? []), test]);
  return [...groups].filter(([, members]) => members.length > 0);
}

function Blame({ build: { brokenSince, number, status } }: { build: BuildDetails }): VNode | null {
  if (!brokenSince) return null;
  const { authors, date } = brokenSince;
  return (
    <Notice icon="history" tone={status}>
      {status === 'warning' ? 'Not passing' : 'Broken'} since{' '}
      {brokenSince.number === number ? 'this build' : <strong>#{brokenSince.number}</strong>},{' '}
      <span title={fullDate(date)}>{ago(date)}</span>
      {authors.length > 0 && (
        <div class="muted" title={authors.join(', ')}>
          after changes by <strong>{names(authors)}</strong>
        </div>
      )}
    </Notice>
  );
}
