// Runs the product against public test files, which are not part of this repository.
import { existsSync } from "node:fs";
import path from "node:path";
import { run } from "./steps/run.mjs";
import { runSuites, vitest } from "./steps/suites.mjs";
import { installSystemTools } from "./steps/system-tools.mjs";

const [given] = process.argv.slice(2);
const folder = given && path.resolve(process.env.INIT_CWD ?? ".", given);
if (!folder || !existsSync(folder)) {
  console.error(`${folder ? `${folder} does not exist. ` : ""}Usage: npm run test:corpus -- FOLDER`);
  process.exit(1);
}
installSystemTools();
run("node", ["scripts/build.mjs", "--server"]);
runSuites({ Corpus: () => vitest(["corpus"], { CORPUS_DIR: folder }) });
