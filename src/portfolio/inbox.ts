import { type MessagePort, receiveMessageOnPort } from "node:worker_threads";
import type { Order } from "./messages.ts";

/** Milliseconds. */
const LONGEST_TURN = 10;

/** A worker's orders. It polls while it has work, and sleeps when it has none. */
export class Inbox {
  private readonly queue: Order[] = [];
  private lastPause = performance.now();
  private wake: (() => void) | undefined;

  constructor(
    private readonly port: MessagePort,
    private readonly borrowed = false,
  ) {
    port.on("message", (order: Order) => {
      this.queue.push(order);
      this.wake?.();
    });
  }

  /** Whether the thread is borrowed, and its owner's timers and signals are due a turn. */
  mustPause(): boolean {
    return this.borrowed && performance.now() - this.lastPause > LONGEST_TURN;
  }

  async pause(): Promise<void> {
    await new Promise(setImmediate);
    this.lastPause = performance.now();
  }

  poll(): Order | undefined {
    return this.queue.shift() ?? receiveMessageOnPort(this.port)?.message;
  }

  async next(): Promise<Order> {
    for (let order = this.poll(); ; order = this.poll()) {
      if (order) return order;
      await new Promise<void>((resolve) => {
        this.wake = resolve;
      });
    }
  }
}
