// How a program shares its thread: its orders come first, then a task that it waits for, and last
// one in the background. Every task runs here, so none can escape the watchdog.
import type { Task } from "../task.ts";
import { watched } from "../watchdog.ts";
import type { Inbox } from "./inbox.ts";
import type { Message } from "./messages.ts";

/** Thrown into a program that is ordered to end. */
export class Ended extends Error {}

export class Scheduler {
  /** Gets each order but `end`. */
  onOrder: (order: Message) => void = () => {};
  private background: Task | undefined;

  constructor(
    private readonly inbox: Inbox,
    readonly tell: <M extends Message>(notice: M) => void,
  ) {}

  /** Ends the task that was in the background. */
  setBackground(task: Task | undefined): void {
    this.background?.return();
    this.background = task;
  }

  async run<T>(task: Task<T>): Promise<T> {
    let last: IteratorResult<void, T> | undefined;
    await this.until(
      () => last?.done === true,
      () => {
        last = task.next();
      },
    );
    return last?.value as T;
  }

  /** Obeys orders and works in the background until `isDone`. */
  async until(isDone: () => boolean, foreground?: () => void): Promise<void> {
    const { inbox } = this;
    const hasWork = (): boolean => foreground !== undefined || this.background !== undefined;
    while (!isDone()) {
      if (inbox.mustPause()) await inbox.pause();
      if (!hasWork()) {
        this.obey(await inbox.next());
        continue;
      }
      watched(() => {
        do this.step(foreground);
        while (!isDone() && hasWork() && !inbox.mustPause());
      });
    }
  }

  private obey(order: Message): void {
    if (order.type !== "end") {
      this.onOrder(order);
      return;
    }
    this.setBackground(undefined);
    throw new Ended();
  }

  private step(foreground?: () => void): void {
    const order = this.inbox.poll();
    if (order) this.obey(order);
    else if (foreground) foreground();
    else if (this.background?.next().done) this.background = undefined;
  }
}
