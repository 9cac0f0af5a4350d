// The tests that need only Node. test-full.mjs runs the others.
import { run } from "./steps/run.mjs";
import { check, runSuites, vitest } from "./steps/suites.mjs";

run("node", ["scripts/build.mjs"]);
runSuites(
  {
    Linter: () => check("lint"),
    Types: () => check("types"),
    "Import rules": () => check("imports"),
    "Unused code": () => check("unused"),
    "Unit, API and command tests": () => vitest(["unit", "sqlite", "cli"]),
  },
  "`npm run test:full` adds the browser tests, the API on PostgreSQL, faults, the fuzzer, and the tests against other\n" +
    "programs such as openssl, keytool, sshd and nginx. As root on Debian it installs them; elsewhere it names the command.",
);
