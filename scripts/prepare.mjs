// npm runs this after `npm install` in a checkout, before `npm pack`, and when it installs from a git URL.
import { adoptPackages } from "./steps/install-packages.mjs";
import { run } from "./steps/run.mjs";

if (["install", "ci"].includes(process.env.npm_command ?? "")) await adoptPackages();
run("node", ["scripts/build.mjs"]);
