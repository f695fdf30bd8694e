// A picture of what a verdict rests on, from the source to the verdict.
import { type Markup, markup } from "./markup.ts";

export interface Link {
  /** Read by trusted code; supplied by the certificate and then checked; or concluded. */
  readonly kind: "trusted" | "checked" | "verdict";
  readonly title: string;
  readonly lines: readonly string[];
}

const WIDTH = 172;
const GAP = 26;
const MIDDLE = 39;
const LONGEST = 25;

export function clip(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length - 1)}…` : text;
}

export function chain(links: readonly Link[]): Markup {
  const boxes = links.map(({ kind, title, lines }, i) => {
    const texts = lines.map(
      (text, n) => markup`<text x="10" y="${44 + 17 * n}">${clip(text, LONGEST)}</text>`,
    );
    const arrow = markup`<path class="arrow" d="M${2 - GAP} ${MIDDLE}h${GAP - 5}m-6 -5l6 5l-6 5"/>`;
    return markup`<g class="${kind}" transform="translate(${1 + i * (WIDTH + GAP)})">${i > 0 && arrow}
<rect y="1" width="${WIDTH}" height="76" rx="6"/><text class="title" x="10" y="23">${title}</text>${texts}</g>`;
  });
  const width = links.length * (WIDTH + GAP) - GAP + 2;
  const label = links.map(({ title }) => title).join(", then ");
  return markup`<div class="scroll"><svg class="chain" role="img" aria-label="${label}" width="${width}" viewBox="0 0 ${width} 78">${boxes}</svg></div>`;
}
