import { rmSync } from "node:fs";
import path from "node:path";
import { root } from "./run.mjs";
import { whenChanged } from "./when-changed.mjs";

/**
 * Bundles `lib` into `dist`. Packages stay outside, where npm can update them.
 * @returns {Promise<void>}
 */
export function buildServer() {
  return whenChanged(["lib", "package.json", "scripts/steps/build-server.mjs"], "dist", async () => {
    const { build } = await import("esbuild");
    rmSync(path.join(root, "dist"), { recursive: true, force: true });
    await build({
      absWorkingDir: root,
      entryPoints: {
        keystead: "lib/cli/main.ts",
        "integrity-worker": "lib/pki/integrity/worker.ts",
        "integrity-hasher": "lib/pki/integrity/scan/hasher.ts",
        "authorities-worker": "lib/pki/authorities/worker.ts",
        "workflows-worker": "lib/automation/workflows/worker.ts",
        "keystores-worker": "lib/pki/keystores/worker.ts",
      },
      outdir: "dist",
      bundle: true,
      splitting: true,
      format: "esm",
      platform: "node",
      target: "node20",
      packages: "external",
      logLevel: "warning",
    });
  });
}
