// The SBOM is made from Next's source maps. These tests find what ships in other ways.
import { readdirSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import path from "node:path";
import { parseSync } from "oxc-parser";
import { expect, test } from "vitest";
import manifest from "@/package.json";
import lock from "@/package-lock.json";

const root = path.join(import.meta.dirname, "../..");
const read = (file) => readFileSync(path.join(root, file), "utf8");
const sbomText = read(".next/sbom.cdx.json");
const sbom = JSON.parse(sbomText);
const listed = sbom.components.map(({ name, version }) => `${name}@${version}`);
const isUnlisted = (entry) => !listed.includes(entry);

const filesIn = (folder, pattern) =>
  readdirSync(path.join(root, folder), { recursive: true })
    .filter((file) => pattern.test(file) && !file.includes(".test."))
    .map((file) => path.join(folder, file));

const packageOf = (specifier) => /^(@[^/]+\/)?[^/]+/.exec(specifier)[0];
const locked = (folder) => `${folder.split("node_modules/").at(-1)}@${lock.packages[folder].version}`;

/** The packages whose code, and not only whose types, these files import. */
function importedBy(files) {
  const specifiers = files.flatMap((file) => {
    const text = read(file);
    const { staticImports, dynamicImports } = parseSync(file, text).module;
    return [
      ...staticImports
        .filter(({ entries }) => entries.length === 0 || entries.some(({ isType }) => !isType))
        .map(({ moduleRequest }) => moduleRequest.value),
      ...dynamicImports.flatMap(
        ({ moduleRequest: { start, end } }) => /^"(.*)"$/.exec(text.slice(start, end))?.[1] ?? [],
      ),
    ];
  });
  return [
    ...new Set(specifiers.filter((name) => !/^(\.|@\/)/.test(name) && !isBuiltin(name)).map(packageOf)),
  ];
}

test("the SBOM has each package that the pages import, in its locked version", () => {
  const imported = importedBy(["app", "components"].flatMap((folder) => filesIn(folder, /\.tsx?$/)));
  expect(imported).toEqual(
    expect.arrayContaining(["next-auth", "@codemirror/view", "@fontsource-variable/inter"]),
  );
  // Next puts its own copy of React in place of the first two. The third only passes on the @radix-ui packages.
  const replaced = ["react", "react-dom", "radix-ui"];
  const shipped = [
    ...imported.filter((name) => !replaced.includes(name)),
    "@radix-ui/react-dialog",
    "tailwindcss",
  ];
  expect(shipped.map((name) => locked(`node_modules/${name}`)).filter(isUnlisted)).toEqual([]);
});

test("the SBOM has what those packages bring along, also in a version of their own", () => {
  const needed = Object.keys(lock.packages["node_modules/next-auth"].dependencies).map((name) => {
    const nested = `node_modules/next-auth/node_modules/${name}`;
    return locked(nested in lock.packages ? nested : `node_modules/${name}`);
  });
  expect(needed).toContainEqual(expect.stringMatching(/^jose@4\./));
  expect(needed.filter(isUnlisted)).toEqual([]);
});

test("the server holds no package's code, and imports only what npm installs with it", () => {
  const files = filesIn("dist", /\.js$/);
  // esbuild names each file that it takes in a comment.
  const taken = files.flatMap((file) => read(file).match(/^\/\/ [\w./@-]+\.\w+$/gm) ?? []);
  expect(taken).toContain("// lib/cli/main.ts");
  expect(taken.filter((line) => line.includes("node_modules"))).toEqual([]);
  expect(Object.keys(manifest.dependencies)).toEqual(expect.arrayContaining(importedBy(files)));
});

test("the SBOM is CycloneDX with a package URL for each entry, and names no host or folder", () => {
  expect(sbom).toMatchObject({
    bomFormat: "CycloneDX",
    metadata: { component: { purl: `pkg:npm/keystead@${manifest.version}` } },
  });
  expect(sbom.components.map(({ purl }) => decodeURIComponent(purl))).toEqual(
    listed.map((each) => `pkg:npm/${each}`),
  );
  expect(sbomText).not.toMatch(/:\/\/|node_modules|"(\/|[A-Z]:\\)/);
});
