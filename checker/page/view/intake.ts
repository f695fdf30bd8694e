// Takes the files that are dropped on a box, or chosen with its buttons.
import type { Files } from "../messages.ts";
import { unzip } from "../zip.ts";

type Found = [path: string, content: Blob];

async function filesUnder(entry: FileSystemEntry): Promise<Found[]> {
  if (entry.isFile) {
    const file = await new Promise<File>((...ends) => (entry as FileSystemFileEntry).file(...ends));
    return [[entry.fullPath.slice(1), file]];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const found: Found[][] = [];
  // A folder's entries come a few at a time.
  while (true) {
    const entries = await new Promise<FileSystemEntry[]>((...ends) => reader.readEntries(...ends));
    if (entries.length === 0) return found.flat();
    found.push(...(await Promise.all(entries.map(filesUnder))));
  }
}

async function filesBehind(handle: FileSystemHandle, path = handle.name): Promise<Found[]> {
  if (handle instanceof FileSystemFileHandle) return [[path, await handle.getFile()]];
  const found: Found[][] = [];
  for await (const [name, inner] of handle as FileSystemDirectoryHandle) {
    found.push(await filesBehind(inner, `${path}/${name}`));
  }
  return found.flat();
}

type Item = DataTransferItem & { getAsFileSystemHandle?(): Promise<FileSystemHandle> };

/** On a page that is opened from disk, Chromium can read no entry. Others have no handles. */
async function filesIn(item: Item): Promise<Found[]> {
  if (item.getAsFileSystemHandle) return filesBehind(await item.getAsFileSystemHandle());
  const entry = item.webkitGetAsEntry();
  if (!entry) throw new Error("this browser cannot take what was dropped: choose it instead");
  return filesUnder(entry);
}

async function dropped(transfer: DataTransfer): Promise<Found[]> {
  const items = [...transfer.items].filter(({ kind }) => kind === "file");
  return (await Promise.all(items.map(filesIn))).flat();
}

/** An archive stands for what it holds, in a folder of its name. */
async function unpacked([path, content]: Found): Promise<Found[]> {
  if (!/\.zip$/i.test(path)) return [[path, content]];
  const files = await unzip(content).catch((error: Error) => {
    throw new Error(`${path} cannot be unpacked: ${error.message}`);
  });
  return [...files].map(([inner, blob]) => [`${path}/${inner}`, blob]);
}

async function filesOf(found: readonly Found[]): Promise<Files> {
  const files = new Map<string, Blob>();
  for (const [path, content] of (await Promise.all(found.map(unpacked))).flat()) {
    if (files.has(path)) throw new Error(`two files are named ${path}`);
    files.set(path, content);
  }
  return files;
}

/** Each drop or choice takes the place of the one before. */
export function acceptFiles(box: HTMLElement, take: (files: Promise<Files>) => void): void {
  box.addEventListener("dragover", () => box.classList.add("over"));
  box.addEventListener("dragleave", () => box.classList.remove("over"));
  box.addEventListener("drop", ({ dataTransfer }) => {
    box.classList.remove("over");
    if (dataTransfer) take(dropped(dataTransfer).then(filesOf));
  });
  for (const input of box.querySelectorAll<HTMLInputElement>("input[type=file]")) {
    input.addEventListener("change", () => {
      const chosen = [...(input.files ?? [])];
      take(filesOf(chosen.map((file) => [file.webkitRelativePath || file.name, file])));
      // So that the same files can be chosen again, after a change to them.
      input.value = "";
    });
  }
}
