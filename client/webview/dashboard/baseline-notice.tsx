import type { VNode } from 'preact';
import type { BuildDetails } from '../../../protocol/results';
import type { DashboardAddress } from '../../../protocol/workspace';
import { count } from '../../wording';
import { Notice } from '../shared/controls';
import { post } from './post';

/** What the baseline accepts in the newest build, with the buttons that change it. */
export function BaselineNotice({ address, build }: { address: DashboardAddress; build: BuildDetails }): VNode | null {
  const sumOf = (key: 'frozen' | 'fixed') => build.tests.reduce((sum, test) => sum + (test.baseline?.[key] ?? 0), 0);
  const [frozen, fixed] = [sumOf('frozen'), sumOf('fixed')];
  const mayFreeze = build.tests.some(
    ({ mode, findings }) => mode === 'normal' && findings.some((one) => !one.frozen && one.status !== 'error'),
  );
  if (frozen + fixed === 0 && !mayFreeze) return null;
  const button = (label: string, prune: boolean) => (
    <button type="button" class="link" onClick={() => post({ kind: 'freeze', address, prune })}>
      {label}
    </button>
  );
  return (
    <Notice icon="pinned">
      {frozen > 0 && <div>The baseline accepts {count(frozen, 'frozen finding')}.</div>}
      {fixed > 0 && (
        <div>
          {count(fixed, 'frozen finding')} {fixed === 1 ? 'is' : 'are'} fixed. {button('Drop from the baseline', true)}
        </div>
      )}
      {mayFreeze && (
        <div>
          {frozen > 0 ? (
            button('Freeze the others too', false)
          ) : (
            <>{button('Freeze these findings', false)}, so that only new ones fail.</>
          )}
        </div>
      )}
    </Notice>
  );
}
