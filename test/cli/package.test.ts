import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import manifest from "@/package.json";

/** npm names its own script to whatever `npm test` or `npx` starts. */
const npm = (...args) => execFileSync(process.execPath, [process.env.npm_execpath, ...args]);

test("the package builds itself when it is packed or fetched from git, and holds all that it runs", () => {
  // For a git URL npm runs no other script, and would install a package without its command.
  expect(manifest.scripts.prepare).toBe("node scripts/prepare.mjs");
  const [{ files }] = JSON.parse(npm("pack", "--dry-run", "--json", "--ignore-scripts"));
  const paths = files.map(({ path }) => path);
  const needed = [
    manifest.bin.keystead,
    ".next/BUILD_ID",
    ".next/sbom.cdx.json",
    "prisma/migrations/sqlite/0001_identity.sql",
    "deploy/keystead.service",
  ];
  expect(paths).toEqual(expect.arrayContaining(needed));
  expect(paths.filter((path) => /^(data|lib|test|\.next\/build)\//.test(path))).toEqual([]);
});
