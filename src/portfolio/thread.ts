// A worker's first code.
import { loadBundle } from "../bundle.ts";

loadBundle("worker", require);
