import { defineConfig } from "vitest/config";

// For `npm run mutate`: the kernel's tests alone, which need no build.
export default defineConfig({ test: { include: ["test/checker/kernel/*.test.ts"] } });
