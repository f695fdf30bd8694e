// The page's stand-ins for Node's modules, against those modules.
import { isUtf8 } from "node:buffer";
import { createHash } from "node:crypto";
import { posix } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import * as buffer from "../../../checker/page/host/buffer.ts";
import * as crypto from "../../../checker/page/host/crypto.ts";
import * as path from "../../../checker/page/host/path.ts";
import { charactersOf } from "../../../checker/src/certificate/decoding.ts";

const always = (...args) => fc.assert(fc.property(...args), { seed: 1, numRuns: 500 });

test("SHA-256, at each length around the end of a block, and of any characters", () => {
  const agrees = (text) => {
    const expected = createHash("sha256").update(text).digest("hex");
    expect(crypto.createHash().update(text).digest()).toBe(expected);
  };
  for (let length = 0; length < 200; length++) agrees("x".repeat(length));
  agrees("a lone \ud800");
  always(fc.string({ unit: "binary", size: "medium" }), agrees);
});

test("bytes become the same text", () => {
  const byte = fc.constantFrom(
    0,
    10,
    65,
    0x80,
    0x9f,
    0xa9,
    0xbb,
    0xbf,
    0xc3,
    0xed,
    0xef,
    0xfe,
    0xff,
  );
  const mark = fc.constantFrom([], [0xef, 0xbb, 0xbf], [0xef, 0xbb, 0xbf, 0xef, 0xbb, 0xbf]);
  always(mark, fc.array(byte, { maxLength: 5 }), (start, rest) => {
    const bytes = [...start, ...rest];
    expect(buffer.isUtf8(Uint8Array.from(bytes))).toBe(isUtf8(Uint8Array.from(bytes)));
    expect(charactersOf(buffer.Bytes.from(bytes))).toBe(charactersOf(Buffer.from(bytes)));
  });
});

test("paths", () => {
  const part = fc.constantFrom("a", "b.lus", ".x", "c.d.e", "..", ".");
  const relative = fc.array(part, { minLength: 1, maxLength: 4 }).map((parts) => parts.join("/"));
  const any = fc.oneof(
    relative,
    relative.map((text) => `/${text}`),
  );
  always(any, any, (a, b) => {
    expect(path.join(a, b)).toBe(posix.join(a, b));
    expect(path.resolve(a, b)).toBe(posix.resolve(path.CURRENT, a, b));
    expect(path.dirname(`${a}/f`)).toBe(posix.normalize(posix.dirname(`${a}/f`)));
    expect([path.basename(a), path.extname(a)]).toEqual([posix.basename(a), posix.extname(a)]);
  });
});
