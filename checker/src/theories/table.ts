// The theories, by the word that follows T in a line of a proof.
import type { Certificate } from "../certificate/files.ts";
import type { Theory } from "../proof.ts";

const TABLE: Record<string, () => Promise<{ readonly theory: Theory }>> = {
  arrays: () => import("./arrays.ts"),
  products: () => import("./products.ts"),
};

/** Those that some line of the certificate names. Format 1 has none. */
export async function loadTheories({ manifest, read }: Certificate): Promise<Map<string, Theory>> {
  const texts = manifest.format < 2 ? [] : [...manifest.files.keys()].map(read);
  const loaded = new Map<string, Theory>();
  for (const [name, load] of Object.entries(TABLE)) {
    const uses = (text: string) => text.startsWith(`T ${name} `) || text.includes(`\nT ${name} `);
    if (texts.some(uses)) loaded.set(name, (await load()).theory);
  }
  return loaded;
}
