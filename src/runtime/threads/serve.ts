// The loop of a worker thread. It serves one job after another, each closed by an `end`.
import type { MessagePort } from "node:worker_threads";
import { Refusal } from "../../trusted/terms.ts";
import { describeFault, diagnosticOf } from "../diagnostic.ts";
import { termsMade } from "../term-count.ts";
import { startWatchdog } from "../watchdog.ts";
import { Inbox } from "./inbox.ts";
import type { Failure, Message, Notice, Order } from "./messages.ts";
import { Ended, Scheduler } from "./scheduler.ts";

/** Terms are never freed, so a thread that has made this many is replaced. */
const MOST_TERMS = 300_000;

/** By name, how to load each function. One that is begun gets a scheduler before its arguments. */
export type Programs = Readonly<Record<string, () => Promise<(...args: never) => unknown>>>;

function failureOf(error: unknown): Failure {
  if (error instanceof Refusal) return { refusal: diagnosticOf(error) };
  return { fault: describeFault(error) };
}

/** On the main thread it returns after one job. */
export async function serve(
  programs: Programs,
  port: MessagePort,
  onMainThread: boolean,
): Promise<void> {
  const inbox = new Inbox(port, onMainThread);
  const post = (message: Message): void => port.postMessage(message);
  const tell: (notice: Notice) => void = post;
  if (onMainThread) startWatchdog();

  async function obey(order: Order): Promise<void> {
    if (order.type === "end") throw new Ended();
    // Any other order was meant for a program that has failed.
    if (order.type !== "call" && order.type !== "begin") return;
    const program = (await programs[order.name]()) as (...args: readonly unknown[]) => unknown;
    if (order.type === "begin") await program(new Scheduler(inbox, post), ...order.args);
    else tell({ type: "returned", value: await program(...order.args) });
  }

  for (;;) {
    try {
      await obey((await inbox.next()) as Order);
    } catch (error) {
      if (!(error instanceof Ended)) {
        tell({ type: "failed", failure: failureOf(error) });
        continue;
      }
      tell({ type: "idle", fit: !onMainThread && termsMade() < MOST_TERMS });
      if (onMainThread) return;
    }
  }
}
