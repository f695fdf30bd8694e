// Child processes, driven synchronously. Pipes need an event loop, and an engine's thread does not
// return to its own; so a second thread owns the children, and the first waits on shared memory.
import {
  MessageChannel,
  type MessagePort,
  receiveMessageOnPort,
  Worker,
} from "node:worker_threads";

export type ChildEvent =
  | { readonly kind: "started"; readonly pid: number }
  | { readonly kind: "output"; readonly text: string }
  | { readonly kind: "ended"; readonly cause: string };

/**
 * Runs the solver, reports its pid on descriptor 3, and kills it when that descriptor closes. The
 * system closes it however its owner ends, and a busy solver would not notice the end of its input.
 */
const WATCHDOG = `exec 4<&0
"$@" <&4 3<&- 4<&- &
exec <&- >&- 2>&- 4<&-
trap "" TERM PIPE
echo $! >&3
read -r _ <&3
kill -9 $!
kill 0
wait $!`;

/** It is text, so that it runs alike from the sources and from a bundle. */
const RELAY = `
const { spawn } = require("node:child_process");
const { parentPort, workerData: { signal, watchdog } } = require("node:worker_threads");
parentPort.on("message", ({ port, command }) => {
  const post = (event) => {
    port.postMessage(event);
    Atomics.add(signal, 0, 1);
    Atomics.notify(signal, 0);
  };
  const watched = process.platform !== "win32";
  const child = watched
    ? spawn("/bin/sh", ["-c", watchdog, "sh", ...command], { detached: true, stdio: Array(4).fill("pipe") })
    : spawn(command[0], command.slice(1), { windowsHide: true });
  let said = "";
  child.on("error", (error) => post({ kind: "ended", cause: error.message }));
  if (!child.pid) return;
  child.on("close", (code, killer) => {
    const how = killer ?? (watched && code > 128 ? "signal " + (code - 128) : "exit code " + code);
    post({ kind: "ended", cause: [how, said.trim()].filter(Boolean).join(": ") });
    port.close();
  });
  const stop = () => (watched ? child.stdio[3].destroy() : child.kill("SIGKILL"));
  for (const stream of child.stdio) stream.on("error", () => {});
  if (watched) child.stdio[3].once("data", (pid) => post({ kind: "started", pid: Number(pid) }));
  else post({ kind: "started", pid: child.pid });
  child.stderr.on("data", (text) => (said = (said + text).slice(0, 300)));
  child.stdout.setEncoding("utf8").on("data", (text) => post({ kind: "output", text })).on("end", stop);
  port.on("message", (text) => (text === null ? stop() : child.stdin.write(text)));
  port.on("close", stop);
});`;

interface Relay {
  readonly worker: Worker;
  /** Counts the events of all children. */
  readonly signal: Int32Array;
}

let relay: Relay | undefined;

function startRelay(): Relay {
  const signal = new Int32Array(new SharedArrayBuffer(4));
  const workerData = { signal, watchdog: WATCHDOG };
  const worker = new Worker(RELAY, { eval: true, execArgv: [], workerData });
  worker.unref();
  return { worker, signal };
}

export class Child {
  private readonly port: MessagePort;
  private readonly signal: Int32Array;

  constructor(command: readonly string[]) {
    relay ??= startRelay();
    const { port1, port2 } = new MessageChannel();
    relay.worker.postMessage({ port: port2, command }, [port2]);
    this.port = port1;
    this.signal = relay.signal;
  }

  write(text: string): void {
    this.port.postMessage(text);
  }

  /** The next event, unless `performance.now()` passes `until` first. */
  next(until: number): ChildEvent | undefined {
    for (;;) {
      const count = Atomics.load(this.signal, 0);
      const received = receiveMessageOnPort(this.port);
      if (received) return received.message;
      const left = until - performance.now();
      if (left <= 0) return undefined;
      Atomics.wait(this.signal, 0, count, left);
    }
  }

  kill(): void {
    // A port closes only once the event loop runs, and a message arrives at once.
    this.port.postMessage(null);
    this.port.close();
  }
}
