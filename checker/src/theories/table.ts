// The theories, by the word that follows T in a line of a proof.
import type { Certificate } from "../certificate/files.ts";
import { THEORIES, type Theory } from "../proof.ts";
import { demand } from "../refusal.ts";

const TABLE: Record<string, () => Promise<{ readonly theory: Theory }>> = {
  arrays: () => import("./arrays.ts"),
  products: () => import("./products.ts"),
};

/** Loads what the certificate's terms and proofs use, and gives the layers of those proofs. */
export async function loadTheories({ manifest, read }: Certificate): Promise<string[]> {
  const texts = [...manifest.files.keys()].map(read);
  const mentions = (words: RegExp): boolean => texts.some((text) => words.test(text));
  if (mentions(/Array|select|store/)) await import("../smtlib-arrays.ts");
  if (mentions(/divisible|abs|to_int|is_int/)) await import("../smtlib-rare.ts");
  const layers: string[] = [];
  for (const [name, load] of Object.entries(TABLE)) {
    if (!mentions(new RegExp(`^T ${name} `, "m"))) continue;
    demand(manifest.format >= 2, `format 1 has no theory of ${name}`);
    THEORIES.set(name, (await load()).theory);
    layers.push(`theory:${name}`);
  }
  return layers;
}
