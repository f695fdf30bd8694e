// From bytes to text.
import { isUtf8 } from "node:buffer";

export function withLineFeeds(text: string): string {
  // In pieces, since one replacement takes memory for each line end that it meets.
  return text.replace(/\r.{0,65536}\n?/gs, (piece) => piece.split(/\r\n?/).join("\n"));
}

/** A text with its line ends as they were written. */
export function charactersOf(bytes: Buffer): string {
  const mark = bytes.subarray(0, 3).toString("hex");
  if (/^(fffe|..00)/.test(mark)) return new TextDecoder("utf-16le").decode(bytes);
  if (/^(feff|00)/.test(mark)) return new TextDecoder("utf-16be").decode(bytes);
  const body = mark === "efbbbf" ? bytes.subarray(3) : bytes;
  return body.toString(isUtf8(body) ? "utf8" : "latin1");
}

/** The one rule by which bytes become text, for models and for every file of a certificate. */
export function decode(bytes: Buffer): string {
  return withLineFeeds(charactersOf(bytes));
}
