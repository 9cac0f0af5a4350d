// Next copies packages into `.next`, where `npm audit` cannot see them. Its source maps name each file that it took.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { root } from "./run.mjs";

/** @typedef {{ sources?: string[], sections?: { map: SourceMap }[] }} SourceMap */
/** @typedef {{ name: string, version: string, license?: string }} Manifest */

/** A package's folder, such as `node_modules/next-auth/node_modules/jose`. */
const PACKAGE_FOLDER = /(?:\/node_modules\/(?:@[^/]+\/)?[^/]+)+/;

/**
 * @param {string} folder in `.next`
 * @returns {string[]}
 */
export function sourceMapsIn(folder) {
  const start = path.join(root, ".next", folder);
  return readdirSync(start, { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".map"))
    .map((file) => path.join(start, file));
}

/**
 * @param {SourceMap} map
 * @returns {string[]}
 */
function sourcesOf({ sources = [], sections = [] }) {
  return [...sources, ...sections.flatMap(({ map }) => sourcesOf(map))];
}

/**
 * Tailwind resolves a style sheet's imports itself, so no source map names them.
 * @returns {string[]}
 */
function styleSheetPackages() {
  const styles = readFileSync(path.join(root, "app/globals.css"), "utf8");
  return [...styles.matchAll(/@import "((?:@[^/]+\/)?[^./"][^/"]*)/g)].map(
    ([, name]) => `node_modules/${name}`,
  );
}

/** @returns {Manifest[]} */
function bundledPackages() {
  const folders = ["server", "static"]
    .flatMap(sourceMapsIn)
    .flatMap((file) => sourcesOf(JSON.parse(readFileSync(file, "utf8"))))
    .flatMap((source) => PACKAGE_FOLDER.exec(decodeURIComponent(source))?.[0] ?? []);
  return [...new Set([...folders, ...styleSheetPackages()])].map(manifestIn);
}

/**
 * @param {string} folder
 * @returns {Manifest}
 */
function manifestIn(folder) {
  return JSON.parse(readFileSync(path.join(root, folder, "package.json"), "utf8"));
}

/**
 * @param {Manifest} manifest
 * @param {"application" | "library"} type
 * @returns {{ purl: string } & Record<string, unknown>}
 */
function toComponent({ name, version, license }, type) {
  const purl = `pkg:npm/${name.replace("@", "%40")}@${version}`;
  return {
    type,
    "bom-ref": purl,
    name,
    version,
    purl,
    ...(license && { licenses: [{ expression: license }] }),
  };
}

/**
 * Lists the bundled packages in `.next/sbom.cdx.json`, as CycloneDX. The same build gives the same file.
 * @returns {void}
 */
export function writeSbom() {
  const bundled = bundledPackages().map((manifest) => toComponent(manifest, "library"));
  const byPurl = new Map(bundled.map((component) => [component.purl, component]));
  const sbom = {
    bomFormat: "CycloneDX",
    specVersion: "1.5",
    version: 1,
    metadata: { component: toComponent(manifestIn("."), "application") },
    components: [...byPurl.keys()].sort().map((purl) => byPurl.get(purl)),
  };
  writeFileSync(path.join(root, ".next/sbom.cdx.json"), `${JSON.stringify(sbom, null, 2)}\n`);
}
