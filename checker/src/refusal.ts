/** A place in a text. Lines and columns count from 1. */
export interface Position {
  readonly file: string;
  readonly line?: number;
  readonly column?: number;
}

/** Bad input, or a step that does not follow. Any other exception is a fault of the program. */
export class Refusal extends Error {
  readonly position: Position | undefined;

  constructor(message: string, position?: Position) {
    super(message);
    this.position = position;
  }
}

export function demand(condition: unknown, message: string): asserts condition {
  if (!condition) throw new Refusal(message);
}

export function positionAt(file: string, text: string, offset: number): Position {
  const lines = text.slice(0, offset).split("\n");
  return { file, line: lines.length, column: lines[lines.length - 1].length + 1 };
}

/** Runs `action`. A refusal that has no position yet gets the one that `where` gives. */
export function located<T>(where: () => Position, action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (error instanceof Refusal && !error.position) throw new Refusal(error.message, where());
    throw error;
  }
}

export function inFile<T>(file: string, action: () => T): T {
  return located(() => ({ file }), action);
}

/** A sentence about a text, with its place where it has one. */
export interface Remark {
  readonly message: string;
  readonly position?: Position;
}

export function describeRefusal({ message, position }: Remark): string {
  if (!position) return message;
  const place = [position.file, position.line, position.column].filter((part) => part);
  return `${place.join(":")}: ${message}`;
}
