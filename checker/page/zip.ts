// Unpacks a zip archive, as PKWARE's APPNOTE describes it, if it could be unpacked in only one way.

/** Bytes in all the files of one archive. */
export const LARGEST_ARCHIVE = 2 ** 30;

const END = 0x06054b50;
const CENTRAL = 0x02014b50;
const LOCAL = 0x04034b50;
const STORED = 0;
const DEFLATED = 8;
const DAMAGED = "it is damaged";

interface Entry {
  readonly path: string;
  readonly method: number;
  readonly packedSize: number;
  readonly size: number;
  /** Where its local header is. */
  readonly offset: number;
}

function demand(condition: unknown, message: string): asserts condition {
  if (!condition) throw new Error(message);
}

async function bytesAt(archive: Blob, start: number, length: number): Promise<DataView> {
  demand(start + length <= archive.size, DAMAGED);
  return new DataView(await archive.slice(start, start + length).arrayBuffer());
}

/** The record at the end says where the directory is. A comment may follow it. */
async function directoryOf(archive: Blob): Promise<DataView> {
  const length = Math.min(archive.size, 22 + 0xffff);
  const tail = await bytesAt(archive, archive.size - length, length);
  for (let at = length - 22; at >= 0; at--) {
    if (tail.getUint32(at, true) !== END) continue;
    const start = tail.getUint32(at + 16, true);
    demand(start !== 0xffffffff, "the form Zip64 is not read");
    return bytesAt(archive, start, tail.getUint32(at + 12, true));
  }
  throw new Error("it is not a zip archive, or it is cut short");
}

function* entriesOf(directory: DataView): Generator<Entry> {
  for (let at = 0; at < directory.byteLength; ) {
    const short = (offset: number): number => directory.getUint16(at + offset, true);
    const long = (offset: number): number => directory.getUint32(at + offset, true);
    demand(at + 46 <= directory.byteLength && long(0) === CENTRAL, DAMAGED);
    const name = directory.buffer.slice(at + 46, at + 46 + short(28)) as ArrayBuffer;
    // Some archivers on Windows write their own separator.
    const path = new TextDecoder().decode(name).replaceAll("\\", "/");
    demand((short(8) & 1) === 0, `${path} is encrypted`);
    demand(short(40) >> 12 !== 0xa, `${path} is a link`);
    yield { path, method: short(10), packedSize: long(20), size: long(24), offset: long(42) };
    at += 46 + short(28) + short(30) + short(32);
  }
}

/** Stops as soon as there is more than the entry has announced. */
async function inflate(packed: Blob, { path, size }: Entry): Promise<Blob> {
  const reader = packed.stream().pipeThrough(new DecompressionStream("deflate-raw")).getReader();
  const pieces: BlobPart[] = [];
  let length = 0;
  while (true) {
    const { value } = await reader.read().catch(() => {
      throw new Error(`${path} is damaged`);
    });
    if (!value) return new Blob(pieces);
    length += value.length;
    demand(length <= size, `${path} is damaged`);
    pieces.push(value);
  }
}

async function contentOf(archive: Blob, entry: Entry): Promise<Blob> {
  const { path, method, offset } = entry;
  demand(method === STORED || method === DEFLATED, `${path} is packed by an unknown method`);
  const header = await bytesAt(archive, offset, 30);
  demand(header.getUint32(0, true) === LOCAL, DAMAGED);
  const start = offset + 30 + header.getUint16(26, true) + header.getUint16(28, true);
  const packed = archive.slice(start, start + entry.packedSize);
  const content = method === STORED ? packed : await inflate(packed, entry);
  demand(content.size === entry.size, `${path} is damaged`);
  return content;
}

export async function unzip(archive: Blob): Promise<Map<string, Blob>> {
  const entries = [...entriesOf(await directoryOf(archive))];
  const total = entries.reduce((sum, { size }) => sum + size, 0);
  demand(total <= LARGEST_ARCHIVE, "it holds more than 1 GiB");
  const files = new Map<string, Blob>();
  for (const entry of entries.filter(({ path }) => !path.endsWith("/"))) {
    const path = entry.path.replace(/^\.\//, "");
    demand(!/(^|\/)\.{0,2}(\/|$)/.test(path), `the path ${path} is not a plain one`);
    demand(!files.has(path), `it holds ${path} twice`);
    files.set(path, await contentOf(archive, entry));
  }
  return files;
}
