import { Cron } from 'croner';
import type { Dashboard } from '../ci/dashboards/dashboards';
import { QUARTZ } from '../ci/dashboards/trigger';

/** The timers of the dashboards that build on a schedule. */
export class Schedules {
  private readonly jobs = new Map<string, Cron>();

  constructor(private readonly onDue: (dashboard: string) => Promise<void>) {}

  follow(dashboards: readonly Dashboard[]): void {
    const wanted = new Map(
      dashboards.flatMap(({ name, trigger }) =>
        trigger.kind === 'schedule' ? [[`${trigger.cron}\n${name}`, { name, cron: trigger.cron }]] : [],
      ),
    );
    for (const [key, job] of this.jobs) {
      if (wanted.has(key)) continue;
      job.stop();
      this.jobs.delete(key);
    }
    for (const [key, { name, cron }] of wanted) {
      // `protect` drops a tick while the build of the last one still runs.
      if (!this.jobs.has(key))
        this.jobs.set(key, new Cron(cron, { ...QUARTZ, protect: true, catch: true }, () => this.onDue(name)));
    }
  }
}
