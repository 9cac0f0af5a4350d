// The tests that need other programs. It repeats none of test.mjs's.
import { runAside } from "./steps/run.mjs";
import { playwright, runSuites, vitest } from "./steps/suites.mjs";
import { installSystemTools } from "./steps/system-tools.mjs";

const build = runAside("node", ["scripts/build.mjs"]);
installSystemTools();
await build;
runSuites({
  "Tests with other programs, PostgreSQL, faults and the fuzzer": () =>
    vitest(["unit-full", "sqlite-full", "cli-full", "postgresql", "peers", "faults", "fuzz"]),
  "Browser tests": playwright,
});
