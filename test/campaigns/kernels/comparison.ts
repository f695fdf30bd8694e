// Holds the two kernels to one answer on each proof: accepted, left open, or refused at one line.
import { printTask } from "../../../src/jobs/audit/inspection/tasks.ts";
import { metered, watcher } from "../../../src/trusted/checker.ts";
import { sha256 } from "../../../src/trusted/files.ts";
import { Refusal } from "../../../src/trusted/terms.ts";
import { runVerified } from "../../support/verified.ts";
import type { Tally } from "../campaign.ts";

interface Checked {
  readonly number: number;
  readonly task: string;
  answer?: string;
  reason?: string;
}

export const isOpen = ({ message }: Refusal): boolean => message.includes("a branch still open");

const OVER_A_LIMIT = /limit allows|more than \d+ (bits|digits)|degree above/;

function answerOf(error: unknown): string {
  if (!(error instanceof Refusal)) return "a fault";
  if (isOpen(error)) return "left open";
  if (OVER_A_LIMIT.test(error.message)) return "over a limit";
  return `refused at line ${/^step (\d+)/.exec(error.message)?.[1] ?? 0}`;
}

function verifiedAnswerOf(line: string): string {
  if (line.endsWith("the proof is not complete")) return "left open";
  if (OVER_A_LIMIT.test(line)) return "over a limit";
  return line.replace(/^rejected: line (\d+):.*/, "refused at line $1");
}

/** The hashes of the tasks that this process has compared. */
const compared = new Set<string>();

export class Comparison {
  private readonly checked: Checked[] = [];
  private readonly tally: Tally;

  constructor(tally: Tally) {
    this.tally = tally;
  }

  /** Runs `check`, and notes what the TypeScript kernel says of each proof in it. */
  watch<T>(number: number, format: number, check: () => T): T {
    const before = { ...watcher };
    let current: Checked | undefined;
    watcher.begin = (hypotheses, proof) => {
      current = { number, task: metered(() => printTask(format, hypotheses, proof)) };
      const key = sha256(current.task);
      if (!compared.has(key)) this.checked.push(current);
      compared.add(key);
    };
    watcher.accept = () => {
      if (current) current.answer = "accepted";
    };
    try {
      return check();
    } catch (error) {
      if (current && !current.answer) {
        Object.assign(current, { answer: answerOf(error), reason: `${error}` });
      }
      throw error;
    } finally {
      Object.assign(watcher, before);
    }
  }

  /** Gives the verified kernel each distinct proof. It has no limit on numbers, so some are left out. */
  finish(): void {
    const asked = this.checked.filter(({ answer }) => answer !== "over a limit");
    this.tally.count("kernels: over a limit", this.checked.length - asked.length);
    if (asked.length === 0) return;
    const { answers, stderr } = runVerified(asked.map(({ task }) => task).join(""));
    for (const [i, { number, task, answer, reason }] of asked.entries()) {
      const theirs = verifiedAnswerOf(answers[i] ?? `no answer: ${stderr}`);
      if (theirs === answer) this.tally.count(`kernels: both ${theirs.replace(/ at line.*/, "")}`);
      else if (theirs === "over a limit") this.tally.count("kernels: over a limit");
      else {
        const said = `kcert-check: ${reason ?? answer}\nkcert-verified: ${answers[i] ?? theirs}`;
        this.tally.fault(number, `the kernels disagree\n${said}\n${task}`);
      }
    }
  }
}
