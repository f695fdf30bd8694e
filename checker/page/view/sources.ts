// The list of dropped sources. Each one that is ticked is a --source; the rest may be included files.
import type { Files } from "../messages.ts";
import { element } from "./elements.ts";

/** A file that was dropped by itself, or the model of a machine's folder. */
const MEANT = /^[^/]*$|^[^/]*\/model\.json$/;

export function listSources(list: HTMLElement, files: Files): void {
  list.replaceChildren();
  for (const path of [...files.keys()].sort()) {
    const box = element("input") as HTMLInputElement;
    box.type = "checkbox";
    box.value = path;
    box.checked = MEANT.test(path);
    list.append(element("li", element("label", box, ` ${path}`)));
  }
}

export function tickedSources(list: HTMLElement): string[] {
  return [...list.querySelectorAll<HTMLInputElement>("input:checked")].map(({ value }) => value);
}
