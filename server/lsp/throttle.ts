/** Runs a task a while after it was first requested, however often it is requested meanwhile, and never twice at once. */
export class Throttle {
  private state: 'idle' | 'waiting' | 'running' | 'running-and-requested' | 'stopped' = 'idle';
  private timer: NodeJS.Timeout | undefined;

  /** The task must not throw. */
  constructor(
    private readonly delayMs: number,
    private readonly task: () => unknown,
  ) {}

  request(): void {
    if (this.state === 'running') this.state = 'running-and-requested';
    if (this.state !== 'idle') return;
    this.state = 'waiting';
    this.timer = setTimeout(() => {
      this.state = 'running';
      void Promise.resolve(this.task()).then(() => this.finish());
    }, this.delayMs);
  }

  stop(): void {
    this.state = 'stopped';
    clearTimeout(this.timer);
  }

  private finish(): void {
    if (this.state === 'stopped') return;
    const again = this.state === 'running-and-requested';
    this.state = 'idle';
    if (again) this.request();
  }
}
