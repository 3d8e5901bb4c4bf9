import { defineConfig } from "vitest/config";
import { peggyPlugin } from "./scripts/peggy-plugin.js";

const project = (name, folders, test = {}) => ({
  plugins: [peggyPlugin()],
  test: {
    name,
    include: folders.map((folder) => `test/${folder}/**/*.test.ts`),
    testTimeout: 120_000,
    hookTimeout: 120_000,
    ...test,
  },
});

export default defineConfig({
  test: {
    maxWorkers: 2,
    projects: [project("unit", ["unit", "host"]), project("browser", ["browser"]), project("package", ["package"])],
  },
});
