import { isAnswered, type Row } from "./contestants.ts";

const CURVES = [
  { contestant: "kcert", label: "kcert, certified", colour: "#0072b2", dashes: "none" },
  {
    contestant: "no-certificate",
    label: "kcert, no certificate",
    colour: "#56b4e9",
    dashes: "2 3",
  },
  { contestant: "spacer", label: "Z3 Spacer", colour: "#009e73", dashes: "8 3" },
  { contestant: "jkind", label: "JKind", colour: "#d55e00", dashes: "8 3 2 3" },
];

const [WIDTH, HEIGHT] = [760, 460];
const [LEFT, RIGHT, TOP, BOTTOM] = [64, 740, 20, 350];
const FLOOR = 0.01;

/** For each model checker, the time of the n-th fastest file that it settled. */
export function cactus(rows: readonly Row[], limit: number): string {
  const files = new Set(rows.map(({ model }) => model)).size;
  const x = (count: number): string => (LEFT + ((RIGHT - LEFT) * count) / files).toFixed(1);
  const y = (seconds: number): string => {
    const share = Math.log(Math.max(seconds, FLOOR) / FLOOR) / Math.log(limit / FLOOR);
    return (BOTTOM - (BOTTOM - TOP) * share).toFixed(1);
  };

  const grid: string[] = [];
  for (let power = Math.log10(FLOOR); 10 ** power <= limit; power++) {
    const at = y(10 ** power);
    grid.push(`<path d="M${LEFT} ${at}H${RIGHT}" stroke="#ddd"/>`);
    grid.push(`<text x="${LEFT - 8}" y="${at}" dy="4" text-anchor="end">${10 ** power}</text>`);
  }
  const magnitude = 10 ** Math.floor(Math.log10(Math.max(1, files / 8)));
  const stride = magnitude * ([1, 2, 5].find((n) => files / (n * magnitude) <= 8) ?? 10);
  for (let count = 0; count <= files; count += stride) {
    grid.push(`<path d="M${x(count)} ${TOP}V${BOTTOM}" stroke="#ddd"/>`);
    grid.push(`<text x="${x(count)}" y="${BOTTOM + 18}" text-anchor="middle">${count}</text>`);
  }

  const present = CURVES.filter((curve) => rows.some((row) => row.contestant === curve.contestant));
  const curves = present.flatMap(({ contestant, label, colour, dashes }, i) => {
    const own = rows.filter((row) => row.contestant === contestant);
    const times = own.filter(isAnswered).map(({ seconds }) => seconds);
    const points = times.sort((a, b) => a - b).map((seconds, n) => `${x(n + 1)},${y(seconds)}`);
    const pen = `fill="none" stroke="${colour}" stroke-width="2" stroke-dasharray="${dashes}"`;
    const [left, top] = [LEFT + 340 * (i % 2), BOTTOM + 68 + 22 * (i >> 1)];
    return [
      `<polyline points="${points.join(" ")}" ${pen}/>`,
      `<path d="M${left} ${top}h36" ${pen}/>`,
      `<text x="${left + 44}" y="${top + 4}">${label}: ${times.length} of ${own.length}</text>`,
    ];
  });

  const middle = `text-anchor="middle"`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${HEIGHT}" font-family="sans-serif" font-size="13">`,
    "<title>Files settled against the time for each</title>",
    `<rect width="${WIDTH}" height="${HEIGHT}" fill="white"/>`,
    ...grid,
    `<path d="M${LEFT} ${TOP}V${BOTTOM}H${RIGHT}" fill="none" stroke="black"/>`,
    `<text x="${(LEFT + RIGHT) / 2}" y="${BOTTOM + 40}" ${middle}>files settled</text>`,
    `<text transform="translate(18 ${(TOP + BOTTOM) / 2}) rotate(-90)" ${middle}>seconds for one file</text>`,
    ...curves,
    "</svg>\n",
  ].join("\n");
}
