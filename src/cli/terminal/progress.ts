import type { ProgressEvent, Stage } from "../../results/report.ts";
import { printable } from "../../runtime/text.ts";
import { errorColours } from "./style.ts";

/** Milliseconds. Quick work shows no progress at all. */
const QUIET = 400;
const REFRESH = 200;
const ERASE = "\r\x1b[K";

const DOING: Readonly<Record<Stage, string>> = {
  translate: "reading",
  search: "searching",
  minimize: "minimizing",
  proof: "proving",
  frontEnd: "comparing the front ends",
  write: "writing",
  check: "checking",
};

/** One line on standard error that is drawn again and again, if that is a terminal. */
export class ProgressLine {
  private readonly start = performance.now();
  private readonly timer = setInterval(() => this.draw(), REFRESH).unref();
  private stage: Stage = "translate";
  private properties = 0;
  private settled = 0;
  private certified = 0;
  private drawn = false;

  /** Of several inputs that run together, only one `isShown`. */
  constructor(
    private readonly label: string,
    private readonly isShown = (): boolean => true,
  ) {}

  update(event: ProgressEvent): void {
    if (event.type === "start") this.properties = event.properties.length;
    else if (event.type === "stage") this.stage = event.stage;
    else if (event.type === "verdict") this.settled++;
    else if (event.type === "certified") this.certified = event.properties.length;
  }

  private draw(): void {
    const elapsed = performance.now() - this.start;
    if (elapsed < QUIET || !this.isShown() || !process.stderr.isTTY || process.env.TERM === "dumb")
      return;
    const counts = `, ${this.settled} of ${this.properties} settled, ${this.certified} certified`;
    const status = `${DOING[this.stage]}${this.properties > 0 ? counts : ""}`;
    const text = `${printable(this.label)}: ${status}, ${(elapsed / 1000).toFixed(1)} s`;
    const fitting = text.slice(1 - (process.stderr.columns || 80));
    process.stderr.write(ERASE + errorColours().dim(fitting));
    this.drawn = true;
  }

  /** Call before anything else is printed. */
  erase(): void {
    if (this.drawn) process.stderr.write(ERASE);
    this.drawn = false;
  }

  end(): void {
    clearInterval(this.timer);
    this.erase();
  }
}
