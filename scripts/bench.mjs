// `npm run bench -- logins` runs only the benchmarks whose file name holds that word.
import { run } from "./steps/run.mjs";
import { benchmarkPeers, installSystemTools } from "./steps/system-tools.mjs";
import { whenChanged } from "./steps/when-changed.mjs";

installSystemTools(benchmarkPeers);
run("node", ["scripts/build.mjs"]);
await whenChanged(["bench/package-lock.json"], "bench/node_modules", () =>
  run("npm", [
    "ci",
    "--prefix",
    "bench",
    "--ignore-scripts",
    "--legacy-peer-deps",
    "--no-audit",
    "--no-fund",
  ]),
);
run("tsx", ["bench/run.ts", ...process.argv.slice(2)]);
