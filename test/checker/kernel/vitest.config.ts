import { defineConfig } from "vitest/config";

// For `npm run mutate`: the tests of the kernel and the theories alone, which need no build.
export default defineConfig({ test: { include: ["test/checker/{kernel,theories}/*.test.ts"] } });
