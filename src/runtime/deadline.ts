const LONGEST_TIMER = 2 ** 31 - 1;
/** From this share of the time limit on, certifying comes before searching. */
const HURRY = 0.75;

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
