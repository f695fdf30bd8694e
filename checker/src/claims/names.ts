// What a report's `claim` can be.
import { KINDS, type Table } from "./table.ts";

type TopicName = { [K in keyof Table]: Table[K]["isTopic"] extends true ? K : never }[keyof Table];

export type ClaimName = "properties" | TopicName;

const TOPICS = [...KINDS.keys()].filter((name) => KINDS.get(name)?.isTopic);
export const CLAIMS = ["properties", ...TOPICS] as readonly ClaimName[];
