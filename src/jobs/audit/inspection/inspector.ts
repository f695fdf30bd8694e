import { errorOf, type Listener, type Thread, takeThread } from "../../../runtime/threads/pool.ts";
import type { Inspection, Wanted } from "./inspect.ts";

/** One thread that inspects certificates in turn. If one of them ends it, the next gets a new one. */
export class Inspector {
  private thread: Thread | undefined;

  /** Gives nothing if `signal` aborts first. */
  inspect(path: string, wanted: Wanted, signal: AbortSignal): Promise<Inspection | undefined> {
    return new Promise((resolve) => {
      const settle = (inspection?: Inspection): void => {
        signal.removeEventListener("abort", abort);
        resolve(inspection);
      };
      const abort = (): void => settle();
      const fail = (cause: string): void => {
        const reason = `the check did not end: ${cause}`;
        settle({ report: { certificate: path, accepted: false, reason, seconds: 0 } });
      };
      const listener: Listener = {
        notice(notice) {
          if (notice.type === "returned") settle(notice.value as Inspection);
          else fail(errorOf(notice.failure).message);
        },
        died: (cause) => {
          this.thread = undefined;
          fail(cause);
        },
      };
      signal.addEventListener("abort", abort);
      this.thread = this.thread?.attach(listener) ?? takeThread(listener);
      this.thread.send({ type: "call", name: "audit", args: [path, wanted] });
    });
  }

  async end(): Promise<void> {
    await this.thread?.terminate();
  }
}
