import type { VNode } from 'preact';
import type { BuildProgress } from '../../../protocol/results';
import type { DashboardState, WikiState } from '../../../protocol/workspace';
import { count, statusIcons, statusWords } from '../../wording';
import { Button, Icon } from '../shared/controls';
import { Forecast } from './forecast';
import { ago, buildName, fullDate } from './format';
import { post } from './post';

/** The dashboard's name, its newest build, the forecast, and the button that runs or cancels. */
export function Headline({ wiki, dashboard }: { wiki: WikiState; dashboard: DashboardState }): VNode {
  const { name, definedAt, running, builds } = dashboard;
  const [newest] = builds;
  const address = { root: wiki.root, dashboard: name };
  const icon = running ? 'loading' : newest ? statusIcons[newest.status] : 'circle-large-outline';
  return (
    <header class={`headline ${running ? 'info' : (newest?.status ?? 'skipped')}`}>
      <div class="emblem">
        <Icon name={icon} tone={running && 'spinning'} />
      </div>
      <div class="title">
        <h1 class="one-line" title={name}>
          {definedAt ? (
            <button
              type="button"
              class="one-line"
              title={`Open the definition of ${name}`}
              onClick={() => post({ kind: 'reveal', location: definedAt })}
            >
              {name}
            </button>
          ) : (
            name
          )}
        </h1>
        <p class="muted one-line">
          <strong class="verdict">
            {running ? 'Building…' : newest ? statusWords[newest.status] : 'No build yet'}
          </strong>
          {newest && !running && <span title={fullDate(newest.date)}> · {ago(newest.date)}</span>}
        </p>
        <p class="spoken-only" role="status">
          {newest &&
            `Build ${buildName(newest)}: ${statusWords[newest.status]}, ${count(newest.findingCount, 'finding')}`}
        </p>
      </div>
      {newest && <Forecast forecast={newest.forecast} />}
      <div class="activity">
        {running ? (
          <Progress progress={running} />
        ) : (
          <p class="muted small grow one-line" title={`Builds ${dashboard.trigger}`}>
            Builds {dashboard.trigger}
          </p>
        )}
        <Button
          icon={running ? 'debug-stop' : 'play'}
          secondary={Boolean(running)}
          onClick={() => post({ kind: running ? 'cancel' : 'run', address })}
        >
          {running ? 'Cancel' : 'Run build'}
        </Button>
      </div>
    </header>
  );
}

function Progress({ progress: { test, done, total } }: { progress: BuildProgress }): VNode {
  return (
    <div class="progress grow">
      <p class="muted small one-line" title={test}>
        {Math.min(Math.floor(done) + 1, total)} of {total} · {test}
      </p>
      <progress aria-label="Build progress" max={Math.max(total, 1)} value={done} />
    </div>
  );
}
