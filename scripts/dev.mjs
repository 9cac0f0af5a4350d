// Pages reload in the browser as they change; a change in `lib` restarts the server.
import { run } from "./steps/run.mjs";

run("node", ["scripts/build.mjs", "--server"]);
run("tsx", ["watch", "--clear-screen=false", "lib/cli/main.ts", "serve", "--dev"]);
