// The program of a worker thread. It serves one job after another, each closed by an `end`.
import type { MessagePort } from "node:worker_threads";
import { describeFault, diagnosticOf } from "../diagnostic.ts";
import { readOnlySmallModels } from "../models/read.ts";
import { Refusal } from "../trusted.ts";
import { CALLS, type Calls } from "./calls.ts";
import { Inbox } from "./inbox.ts";
import type { Notice, Order } from "./messages.ts";
import { serve } from "./serve.ts";
import { termsMade } from "./wear.ts";

/** Terms are never freed, so a thread that has made this many is replaced. */
const WORN = 300_000;

/** Returns whether it has taken the job's `end` from the inbox. */
async function obey(order: Order, inbox: Inbox, tell: (notice: Notice) => void): Promise<boolean> {
  if (order.type === "begin") {
    await serve(order, inbox, tell);
    return true;
  }
  if (order.type === "call") {
    const call = CALLS[order.name as keyof Calls] as (...args: readonly unknown[]) => unknown;
    tell({ type: "returned", value: await call(...order.args) });
  }
  return order.type === "end";
}

export async function work(port: MessagePort, borrowed = false): Promise<void> {
  const inbox = new Inbox(port, borrowed);
  const tell = (notice: Notice): void => port.postMessage(notice);
  if (borrowed) readOnlySmallModels();
  for (;;) {
    try {
      if (!(await obey(await inbox.next(), inbox, tell))) continue;
      tell({ type: "idle", fit: !borrowed && termsMade() < WORN });
      if (borrowed) return;
    } catch (error) {
      const failure =
        error instanceof Refusal
          ? { refusal: diagnosticOf(error) }
          : { fault: describeFault(error) };
      tell({ type: "failed", failure });
    }
  }
}
