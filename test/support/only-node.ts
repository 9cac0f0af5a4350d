// Vitest loads this before each file of `npm test`. A test that starts any program but Node then fails on every
// machine, also on one that has that program.
import childProcess from "node:child_process";
import { syncBuiltinESMExports } from "node:module";
import path from "node:path";

const GUARDED = Symbol.for("keystead.only-node");

function requireNode(program) {
  if (program !== process.execPath)
    throw new Error(
      `\`npm test\` needs only Node. A test that runs ${program} belongs in a *.full.test.ts file.`,
    );
}

// For the processes that tests start. This folder does not exist.
process.env.PATH = path.join(import.meta.dirname, "no-programs");

if (!childProcess[GUARDED]) {
  childProcess[GUARDED] = true;
  // Every asynchronous way to start a program ends here.
  const { prototype } = childProcess.ChildProcess;
  const { spawn } = prototype;
  prototype.spawn = function (options) {
    requireNode(options.file);
    return spawn.call(this, options);
  };
  for (const name of ["spawnSync", "execFileSync", "execSync"]) {
    const run = childProcess[name];
    childProcess[name] = (program, ...rest) => {
      requireNode(program);
      return run(program, ...rest);
    };
  }
  syncBuiltinESMExports();
}
