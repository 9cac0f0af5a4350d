import { defineConfig, type TestProjectInlineConfiguration } from "vitest/config";

type Options = NonNullable<TestProjectInlineConfiguration["test"]>;

const UNIT = "{lib,components,scripts}";

function project(name: string, include: string, options: Options = {}): TestProjectInlineConfiguration {
  return { extends: true, test: { name, include: [include], ...options } };
}

/** For `npm test`: a folder's tests, except those whose file name says that they need another program. */
function quickProject(name: string, folder: string, options: Options = {}): TestProjectInlineConfiguration {
  return project(name, `${folder}/**/*.test.ts`, {
    exclude: ["**/*.full.test.ts"],
    setupFiles: ["test/support/only-node.ts"],
    ...options,
  });
}

export default defineConfig({
  resolve: { alias: { "@": import.meta.dirname } },
  test: {
    testTimeout: 60_000,
    hookTimeout: 60_000,
    // On two cores, a third worker fills the time in which the others wait for a server or the disk.
    maxWorkers: 3,
    // Each file has its own portals and folders. Loading the server anew for each would double the time.
    isolate: false,
    projects: [
      quickProject("unit", UNIT),
      quickProject("sqlite", "test/api", { env: { TEST_DIALECT: "sqlite" } }),
      quickProject("cli", "test/cli"),

      // `npm run test:full`
      project("unit-full", `${UNIT}/**/*.full.test.ts`),
      project("sqlite-full", "test/api/**/*.full.test.ts", { env: { TEST_DIALECT: "sqlite" } }),
      project("cli-full", "test/cli/**/*.full.test.ts"),
      project("postgresql", "test/api/**/*.test.ts", {
        env: { TEST_DIALECT: "postgresql" },
        globalSetup: ["test/support/start-postgres.ts"],
      }),
      project("peers", "test/peers/**/*.test.ts"),
      project("faults", "test/faults/**/*.test.ts"),
      project("fuzz", "test/fuzz/**/*.test.ts"),

      project("corpus", "test/corpus/**/*.test.ts"),
    ],
  },
});
