// Refusals as plain data, so that they can cross threads and be printed as JSON.
import type { Diagnostic } from "../results/report.ts";
import { Refusal } from "../trusted/terms.ts";

/** A refusal that also has the text of the line that it points at. */
export class QuotedRefusal extends Refusal {
  readonly text: string | undefined;

  constructor({ message, file, line, column, text }: Diagnostic) {
    super(message, file === undefined ? undefined : { file, line, column });
    this.text = text;
  }
}

export function diagnosticOf(refusal: Refusal): Diagnostic {
  const text = refusal instanceof QuotedRefusal ? refusal.text : undefined;
  return { message: refusal.message, ...refusal.position, text };
}

/** Anything thrown that is not a refusal is a fault of kcert's own. */
export function describeFault(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  return (process.env.KCERT_DEBUG && error.stack) || error.message;
}

export function unlessRefused<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}
