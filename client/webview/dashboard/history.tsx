import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import type { BuildIdentity, ToDashboard } from '../../../protocol/dashboard';
import type { BuildSummary } from '../../../protocol/results';
import type { DashboardAddress } from '../../../protocol/workspace';
import { count } from '../../wording';
import { Notice } from '../shared/controls';
import { useRemembered } from '../shared/host';
import { BuildList, Trend } from './builds';
import { Changes } from './changes';
import { buildName } from './format';
import { post } from './post';
import { passedShare, Results } from './results';
import { Section } from './section';

export type LoadedBuild = Extract<ToDashboard, { kind: 'build' }>;

interface HistoryProps {
  address: DashboardAddress;
  builds: readonly BuildSummary[];
  newest: BuildSummary;
  loaded?: LoadedBuild;
  wide: boolean;
}

/** The builds, and the changes and results of the chosen one. */
export function History({ address: { root, dashboard }, builds, newest, loaded, wide }: HistoryProps): VNode {
  // A choice holds until the next build, which is then shown.
  const [choice, setChoice] = useRemembered(`build:${root}:${dashboard}`, { date: '', whileNewest: '' });
  const chosen = builds.find(({ date }) => date === choice.date && choice.whileNewest === newest.date) ?? newest;
  const choosing = {
    builds,
    chosen,
    onChoose: ({ date }: BuildSummary) => setChoice({ date, whileNewest: newest.date }),
  };

  const identity: BuildIdentity = { root, dashboard, number: chosen.number, date: chosen.date };
  useEffect(() => post({ kind: 'load', identity }), [root, dashboard, chosen.number, chosen.date]);

  // The build before stays in view until the chosen one has come, so that nothing flickers.
  const shown = loaded?.identity.root === root && loaded.identity.dashboard === dashboard ? loaded : undefined;
  const build = shown?.details;

  const results = (
    <Section
      key="results"
      title="Results"
      column={wide}
      summary={build ? `${buildName(build)} · ${passedShare(build.tests)}` : undefined}
    >
      {shown &&
        (build ? (
          <Results address={shown.identity} build={build} isNewest={build.date === newest.date} />
        ) : (
          <Notice icon="warning" tone="warning">
            The history no longer has this build, or its file is damaged.
          </Notice>
        ))}
    </Section>
  );
  const since = build?.previousNumber === undefined ? '' : ` since #${build.previousNumber}`;
  const changes = (
    <Section
      key="changes"
      title="Changes"
      column={wide}
      summary={build?.changes.length ? count(build.changes.length, 'file') + since : undefined}
    >
      {shown && build && <Changes address={shown.identity} build={build} excerpts={shown.excerpts} />}
    </Section>
  );
  return (
    <main aria-busy={shown?.identity.date !== chosen.date}>
      <Section title="Builds" column={wide}>
        <Trend {...choosing} />
        <BuildList {...choosing} />
      </Section>
      {wide ? [changes, results] : [results, changes]}
    </main>
  );
}
