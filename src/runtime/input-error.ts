import type { Diagnostic } from "../results/report.ts";

/** Bad input or bad options, with the place in a model where there is one. */
export class InputError extends Error implements Diagnostic {
  override readonly name = "InputError";
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;
  /** The line itself. */
  readonly text?: string;

  constructor({ message, file, line, column, text }: Diagnostic) {
    super(message);
    this.file = file;
    this.line = line;
    this.column = column;
    this.text = text;
  }
}
