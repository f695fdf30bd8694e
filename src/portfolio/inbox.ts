import { type MessagePort, receiveMessageOnPort } from "node:worker_threads";
import type { Order } from "./messages.ts";

/** A worker's orders. It polls while it has work, and sleeps when it has none. */
export class Inbox {
  private readonly queue: Order[] = [];
  private wake: (() => void) | undefined;

  constructor(private readonly port: MessagePort) {
    port.on("message", (order: Order) => {
      this.queue.push(order);
      this.wake?.();
    });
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
