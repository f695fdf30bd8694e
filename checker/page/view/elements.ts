// The page is built from elements and text nodes. No text is ever parsed as HTML.
import { printable } from "../../src/command/text.ts";

/** `description` is a tag, and perhaps classes: "p.alert". */
export function element(description: string, ...children: (Node | string)[]): HTMLElement {
  const [tag, ...classes] = description.split(".");
  const made = document.createElement(tag);
  made.classList.add(...classes);
  for (const child of children) {
    made.append(typeof child === "string" ? printable(child) : child);
  }
  return made;
}

export function lines(text: string): HTMLElement {
  const pre = element("pre");
  pre.textContent = text.split("\n").map(printable).join("\n");
  return pre;
}

export function byId<T extends HTMLElement = HTMLElement>(id: string): T {
  return document.getElementById(id) as T;
}

export function counted(count: number, thing: string): string {
  return `${count} ${thing}${count === 1 ? "" : "s"}`;
}
