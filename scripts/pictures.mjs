// Retakes the manual's pictures, from the browser test of the first run.
import { run } from "./steps/run.mjs";
import { installSystemTools } from "./steps/system-tools.mjs";

installSystemTools();
run("node", ["scripts/build.mjs"]);
run("playwright", ["test", "first-run"], { PICTURES: "docs/pictures" });
