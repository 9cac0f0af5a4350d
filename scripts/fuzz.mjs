// `npm run fuzz -- 60` gives each of our parsers that many seconds, and sends the API all of its spoilt input.
// The model of privileges gets ten times as long on each database. FUZZ_SEED repeats a run.
import { randomInt } from "node:crypto";
import { run } from "./steps/run.mjs";

run("node", ["scripts/build.mjs", "--server"]);
const projects = ["fuzz", "sqlite", "sqlite-full", "postgresql"].map((name) => `--project=${name}`);
run("vitest", ["run", ...projects, "test/fuzz", "spoilt-input", "privilege-model"], {
  FUZZ_SECONDS: process.argv[2] ?? "10",
  FUZZ_SEED: process.env.FUZZ_SEED ?? String(randomInt(2 ** 31)),
});
