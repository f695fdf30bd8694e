// Text for a terminal.
import picocolors from "picocolors";

export type Colours = ReturnType<typeof picocolors.createColors>;

function coloursFor(isTerminal: boolean | undefined): Colours {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const wanted = FORCE_COLOR
    ? !["0", "false"].includes(FORCE_COLOR)
    : isTerminal && TERM !== "dumb";
  return picocolors.createColors(!NO_COLOR && Boolean(wanted));
}

export function outputColours(): Colours {
  return coloursFor(process.stdout.isTTY);
}

export function errorColours(): Colours {
  return coloursFor(process.stderr.isTTY);
}

/** A name from a model must not be able to move the cursor, or to draw a line of the report. */
export function printable(text: string): string {
  return text.replace(/[^\t -~]/gu, (character) =>
    /[\p{Cc}\p{Cf}]/u.test(character) ? "\uFFFD" : character,
  );
}

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${count} ${count === 1 ? noun : plural}`;
}
