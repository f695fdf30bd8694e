import { type MessagePort, receiveMessageOnPort } from "node:worker_threads";
import type { Message } from "./messages.ts";

/** Milliseconds. */
const LONGEST_TURN = 10;

/** A worker's orders. It polls while it has work, and sleeps when it has none. */
export class Inbox {
  private readonly queue: Message[] = [];
  private lastPause = performance.now();
  private wake: (() => void) | undefined;

  constructor(
    private readonly port: MessagePort,
    private readonly onMainThread: boolean,
  ) {
    port.on("message", (order: Message) => {
      this.queue.push(order);
      this.wake?.();
    });
  }

  /** Whether this is the main thread, and its timers and signals are due a turn. */
  mustPause(): boolean {
    return this.onMainThread && performance.now() - this.lastPause > LONGEST_TURN;
  }

  async pause(): Promise<void> {
    await new Promise(setImmediate);
    this.lastPause = performance.now();
  }

  poll(): Message | undefined {
    return this.queue.shift() ?? receiveMessageOnPort(this.port)?.message;
  }

  async next(): Promise<Message> {
    for (let order = this.poll(); ; order = this.poll()) {
      if (order) return order;
      await new Promise<void>((resolve) => {
        this.wake = resolve;
      });
    }
  }
}
