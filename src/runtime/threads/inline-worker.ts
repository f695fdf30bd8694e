// Starting a worker takes longer than settling most models. So the command lends its own thread to
// its first job, behind a worker's interface, and a real worker takes over if that is not soon done.
// The watchdog keeps the thread responsive meanwhile.
import { EventEmitter } from "node:events";
import { MessageChannel, type MessagePort } from "node:worker_threads";
import type { Message } from "./messages.ts";

/** The worker's program. On the main thread it returns after one job. */
export type Program = (port: MessagePort, onMainThread: boolean) => Promise<void>;

export class InlineWorker extends EventEmitter {
  private readonly channel = new MessageChannel();
  private readonly finished: Promise<void>;

  constructor(program: Program) {
    super();
    this.channel.port1.on("message", (notice) => this.emit("message", notice));
    this.finished = program(this.channel.port2, true);
  }

  postMessage(order: Message): void {
    this.channel.port1.postMessage(order);
  }

  // It is never left idle, so there is no wait for the process to skip.
  ref(): void {}
  unref(): void {}

  async terminate(): Promise<void> {
    this.postMessage({ type: "end" });
    await this.finished;
    this.channel.port1.close();
  }
}
