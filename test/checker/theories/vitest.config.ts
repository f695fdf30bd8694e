import { defineConfig } from "vitest/config";

// For `npm run mutate:theories`. These tests need no build.
export default defineConfig({ test: { include: ["test/checker/theories/*.test.ts"] } });
