// What the checker uses of node:path, for paths with "/".
export const CURRENT = "/certificates";

function normalize(path: string): string {
  const isAbsolute = path.startsWith("/");
  const parts: string[] = [];
  for (const part of path.split("/")) {
    if (part === "" || part === ".") continue;
    if (part !== "..") parts.push(part);
    else if (parts.length > 0 && parts.at(-1) !== "..") parts.pop();
    else if (!isAbsolute) parts.push(part);
  }
  return isAbsolute ? `/${parts.join("/")}` : parts.join("/") || ".";
}

export function join(...paths: string[]): string {
  return normalize(paths.filter(Boolean).join("/"));
}

export function resolve(...paths: string[]): string {
  return paths.reduce((a, b) => (b.startsWith("/") ? normalize(b) : join(a, b)), CURRENT);
}

export function dirname(path: string): string {
  return join(path, "..");
}

export function basename(path: string): string {
  return path.split("/").findLast(Boolean) ?? "";
}

export function extname(path: string): string {
  const name = basename(path);
  const dot = name.lastIndexOf(".");
  return dot > 0 && name !== ".." ? name.slice(dot) : "";
}

export const posix = { basename };
