import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Overview, Target, ToDashboard } from '../../../protocol/dashboard';
import type { DashboardState, WikiState } from '../../../protocol/workspace';
import { Button, EmptyState, Notice } from '../shared/controls';
import { useMediaQuery, useRememberedScroll, useTicks } from '../shared/hooks';
import { recall, remember, useMessages, useRemembered } from '../shared/host';
import { Headline } from './headline';
import { History, type LoadedBuild } from './history';
import { NoWiki } from './no-wiki';
import { Picker } from './picker';
import { post } from './post';

export function App(): VNode {
  const [overview, setOverview] = useState<Overview>();
  const [loaded, setLoaded] = useState<LoadedBuild>();
  const [root, setRoot] = useRemembered('root', '');
  const wiki = overview?.wikis.find((one) => one.root === root) ?? overview?.wikis[0];
  const dashboard =
    wiki?.dashboards.find(({ name }) => name === recall(`dashboard:${wiki.root}`)) ?? wiki?.dashboards[0];

  const show = (target: Target) => {
    if (target.dashboard !== undefined) remember(`dashboard:${target.root}`, target.dashboard);
    setRoot(target.root);
  };
  const [requests, setRequests] = useState(0);
  useMessages<ToDashboard>({
    overview: ({ overview }) => {
      // Follow the editor into another wiki, but keep the user's pick while the editor stays where it is.
      if (overview.activeRoot && overview.activeRoot !== recall('activeRoot')) {
        remember('activeRoot', overview.activeRoot);
        show({ root: overview.activeRoot });
      }
      setOverview(overview);
    },
    show: ({ target }) => {
      show(target);
      setRequests((requests) => requests + 1);
    },
    build: setLoaded,
  });
  useEffect(() => {
    if (wiki && dashboard) post({ kind: 'shown', address: { root: wiki.root, dashboard: dashboard.name } });
  }, [wiki?.root, dashboard?.name, requests]);

  useTicks(30_000);
  const wide = useMediaQuery('(min-width: 760px)');
  const scroll = useRememberedScroll('page', loaded !== undefined);

  if (!overview || !wiki || !dashboard) return <NoWiki overview={overview} />;
  const address = { root: wiki.root, dashboard: dashboard.name };
  const [newest] = dashboard.builds;
  return (
    <div class={wide ? 'dashboard wide' : 'dashboard narrow'} {...scroll}>
      <div class="top">
        <Picker wikis={overview.wikis} shown={address} onPick={show} />
        <Headline wiki={wiki} dashboard={dashboard} />
      </div>
      {newest ? (
        <History address={address} builds={dashboard.builds} newest={newest} loaded={loaded} wide={wide} />
      ) : (
        <NoBuild wiki={wiki} dashboard={dashboard} />
      )}
      {newest && !dashboard.definedAt && (
        <Notice icon="lightbulb" tone="info">
          These are the built-in checks.{' '}
          <button type="button" class="link" onClick={() => post({ kind: 'createDashboard', root: wiki.root })}>
            Create a dashboard
          </button>{' '}
          to choose your own.
        </Notice>
      )}
    </div>
  );
}

function NoBuild({ wiki, dashboard }: { wiki: WikiState; dashboard: DashboardState }): VNode {
  if (dashboard.definedAt) {
    return <EmptyState icon="beaker" title="Ready to build" text="Run the first build to see its results here." />;
  }
  return (
    <EmptyState
      icon="beaker"
      title="This wiki has no dashboard"
      text="A dashboard is a page that lists the tests to run. Until there is one, the built-in checks run."
    >
      <Button icon="add" onClick={() => post({ kind: 'createDashboard', root: wiki.root })}>
        Create a dashboard
      </Button>
    </EmptyState>
  );
}
