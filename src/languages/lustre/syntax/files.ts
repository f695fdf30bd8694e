import { located, type Position, Refusal } from "../../../trusted/terms.ts";

export interface Warning {
  readonly message: string;
  readonly position?: Position;
}

/** Good Lustre that kcert cannot read. It is refused only where the main node depends on it. */
export class Unsupported extends Refusal {}

interface File {
  readonly name: string;
  readonly text: string;
  readonly base: number;
  lineStarts?: number[];
}

/**
 * The texts of one model, laid end to end, so that a place in any of them is one number. It also
 * turns a place into a refusal or a warning.
 */
export class Files {
  readonly #files: File[] = [];
  readonly #warnings = new Map<string, Warning>();
  #end = 0;

  /** Returns the place of the text's first character. */
  add(name: string, text: string): number {
    const base = this.#end;
    this.#files.push({ name, text, base });
    this.#end += text.length + 1;
    return base;
  }

  position(at: number): Required<Position> {
    const file = this.#files.findLast(({ base }) => base <= at) as File;
    file.lineStarts ??= lineStarts(file.text);
    const starts = file.lineStarts;
    const offset = at - file.base;
    let [low, high] = [0, starts.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return { file: file.name, line: low + 1, column: offset - starts[low] + 1 };
  }

  /** Words the place `at`, for a message that stands at `from`. */
  describe(at: number, from: number): string {
    const { file, line } = this.position(at);
    return file === this.position(from).file ? `on line ${line}` : `on line ${line} of ${file}`;
  }

  /** Runs `action`. A refusal of the kernel's, such as of a huge number, is placed `at`. */
  locate<T>(at: number, action: () => T): T {
    return located(() => this.position(at), action);
  }

  refusal(at: number, message: string): Refusal {
    return new Refusal(message, this.position(at));
  }

  unsupported(at: number, message: string): Unsupported {
    return new Unsupported(message, this.position(at));
  }

  /** A warning that comes up again, as in a node that is called twice, is kept once. */
  warn(at: number, message: string): void {
    this.#warnings.set(`${at} ${message}`, { message, position: this.position(at) });
  }

  get warnings(): Warning[] {
    return [...this.#warnings.values()];
  }
}

function lineStarts(text: string): number[] {
  const starts = [0];
  for (let i = text.indexOf("\n"); i >= 0; i = text.indexOf("\n", i + 1)) starts.push(i + 1);
  return starts;
}
