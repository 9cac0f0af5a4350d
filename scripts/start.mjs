import { run } from "./steps/run.mjs";

// In a process of its own, so that the portal does not carry the build's memory.
run("node", ["scripts/build.mjs"]);
process.argv.splice(2, 0, "serve");
await import(new URL("../dist/keystead.js", import.meta.url).href);
