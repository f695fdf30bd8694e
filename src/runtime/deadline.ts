const LONGEST_TIMER = 2 ** 31 - 1;
/** From this share of the time limit on, certifying comes before searching. */
const HURRY = 0.75;
/** A wait for work lasts at most this many times as long as on an idle machine. */
const LONGEST_WAIT = 4;

/** The lifetime of one job, and its timers. All times are in milliseconds. */
export class Deadline {
  private readonly timers: NodeJS.Timeout[] = [];
  private readonly controller = new AbortController();
  private failure: { readonly error: unknown } | undefined;
  /** Aborts when the job ends. */
  readonly signal: AbortSignal = this.controller.signal;

  constructor(
    private readonly start: number,
    readonly limit: number,
  ) {}

  remaining(): number {
    return this.start + this.limit - performance.now();
  }

  untilHurry(): number {
    return this.start + HURRY * this.limit - performance.now();
  }

  /** Runs a handler, unless the job has ended. If it throws, the job ends in good order. */
  guard(action: () => void): void {
    try {
      if (!this.signal.aborted) action();
    } catch (error) {
      this.failure = { error };
      this.end();
    }
  }

  after(delay: number, action: () => void): void {
    if (delay > LONGEST_TIMER || this.signal.aborted) return;
    this.timers.push(setTimeout(() => this.guard(action), Math.max(delay, 0)));
  }

  /**
   * Like `after`, but it counts the processor time that `threads` get. So on a busy machine a search
   * still gets as far before each change of plan.
   */
  afterWork(delay: number, threads: number, action: () => void): void {
    const [start, usage] = [performance.now(), process.cpuUsage()];
    const look = (): void => {
      const { user, system } = process.cpuUsage(usage);
      const left = delay - (user + system) / 1000 / threads;
      // A solver in another process does work that is not counted.
      const isOverdue = performance.now() - start > LONGEST_WAIT * delay;
      if (left < delay / 5 || isOverdue) action();
      else this.after(left, look);
    };
    this.after(delay, look);
  }

  end(): void {
    for (const timer of this.timers) clearTimeout(timer);
    this.controller.abort();
  }

  /** Rejects with what a handler threw. */
  async ended(): Promise<void> {
    if (!this.signal.aborted) {
      await new Promise((resolve) => this.signal.addEventListener("abort", resolve));
    }
    if (this.failure) throw this.failure.error;
  }
}
