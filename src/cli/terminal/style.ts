// Colours for a terminal.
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
