// One check of all that was dropped, on a thread of its own, so that the page stays alive.
import type { Reply, Request } from "../messages.ts";
import { byId, counted, element } from "./elements.ts";
import { reportView } from "./report.ts";

const CHECKER = URL.createObjectURL(new Blob([byId("checker").textContent ?? ""]));

let worker: Worker | undefined;

function showState(state: "idle" | "busy" | "ended"): void {
  document.body.dataset.state = state;
}

/** Takes every result off the page, since none is about what the page now holds. */
export function clear(): void {
  worker?.terminate();
  worker = undefined;
  byId("summary").replaceChildren();
  byId("reports").replaceChildren();
  showState("idle");
}

export function end(kind: "neutral" | "rejected", message: string): void {
  worker?.terminate();
  worker = undefined;
  byId("summary").replaceChildren(element(`p.alert.${kind}`, message));
  showState("ended");
}

function summarize(accepted: readonly boolean[]): void {
  const rejected = accepted.filter((each) => !each).length;
  const all = counted(accepted.length, "certificate");
  if (accepted.length === 0) end("rejected", "There is no certificate in what was dropped.");
  else if (rejected > 0) end("rejected", `${all} checked: ${rejected} rejected.`);
  else end("neutral", `${all} checked and accepted. That does not mean valid: read the verdicts.`);
}

export function run(request: Request): void {
  clear();
  showState("busy");
  const accepted: boolean[] = [];
  const own = new Worker(CHECKER);
  worker = own;
  own.onmessage = ({ data: reply }: MessageEvent<Reply>) => {
    if (worker !== own) return;
    if (reply.type === "progress") {
      byId("doing").replaceChildren(element("span", `Checking ${reply.doing}`));
      byId<HTMLProgressElement>("progress").value = reply.share;
    } else if (reply.type === "report") {
      accepted.push(reply.report.accepted);
      byId("reports").append(reportView(reply.report, request.options));
    } else summarize(accepted);
  };
  own.onerror = ({ message }) => {
    if (worker === own) end("rejected", `The check did not end: ${message}`);
  };
  own.postMessage(request);
}
