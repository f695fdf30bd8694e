// Changes to a text, token by token. None adds or removes a line, so an error in the result still
// names the line that its author wrote.
import type { Token } from "../../../trusted/smv-tokens.ts";
import type { Span } from "./outline.ts";

interface Edit {
  before: string;
  text: string;
  after: string;
}

export class Edits {
  private readonly edits = new Map<Token, Edit>();

  constructor(private readonly source: string) {}

  private of(token: Token): Edit {
    const edit = this.edits.get(token) ?? { before: "", text: token.text, after: "" };
    this.edits.set(token, edit);
    return edit;
  }

  /** A later wrapping goes around an earlier one. */
  wrap(span: Span, before: string, after: string): void {
    const [first, last] = [this.of(span[0]), this.of(span[span.length - 1])];
    first.before = before + first.before;
    last.after += after;
  }

  append(token: Token, text: string): void {
    this.of(token).after += text;
  }

  replace(span: Span, text: string): void {
    for (const [i, token] of span.entries()) this.of(token).text = i === 0 ? text : "";
  }

  result(): string {
    const lines = this.source.split("\n");
    const fromTheEnd = [...this.edits].sort(([a], [b]) => b.line - a.line || b.column - a.column);
    for (const [{ line, column, text: old }, { before, text, after }] of fromTheEnd) {
      const whole = lines[line - 1];
      const rest = whole.slice(column - 1 + old.length);
      lines[line - 1] = (whole.slice(0, column - 1) + before + text + after + rest).trimEnd();
    }
    return lines.join("\n");
  }
}
