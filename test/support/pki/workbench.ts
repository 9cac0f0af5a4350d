import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";

export const keysteadScript = path.join(import.meta.dirname, "../../../dist/keystead.js");

/** Splits at spaces outside double quotes, so that a test can show a command as it is typed. */
export function words(line) {
  return [...line.matchAll(/(?:"[^"]*"|\S)+/g)].map(([word]) => word.replaceAll('"', ""));
}

/** A scratch folder in which Keystead's command and its peers run. A peer that fails throws. */
export function workbench() {
  const folder = mkdtempSync(path.join(tmpdir(), "keystead-pki-"));
  const file = (name) => path.join(folder, name);
  const run = (command, args, { input = "", env = {} } = {}) => {
    const options = {
      cwd: folder,
      input,
      env: { ...process.env, LC_ALL: "C.UTF-8", ...env },
      maxBuffer: 2 ** 28,
    };
    const { status, stdout, stderr, error } = spawnSync(command, args, options);
    if (stdout === null) throw error;
    return { status, stdout: stdout.toString(), stderr: stderr.toString() };
  };
  const succeed = (command, args, options) => {
    const { status, stdout, stderr } = run(command, args, options);
    if (status !== 0)
      throw new Error(`${command} ${args.join(" ")} exited with ${status}:\n${stdout}${stderr}`);
    return stdout;
  };
  return {
    folder,
    file,
    read: (name) => readFileSync(file(name)),
    write: (name, content) => writeFileSync(file(name), content),
    openssl: (line, options = {}) => succeed("openssl", words(line), options),
    keytool: (line, options = {}) => succeed("keytool", words(line), options),
    java: (program, ...args) =>
      succeed("java", ["-XX:TieredStopAtLevel=1", path.join(import.meta.dirname, program), ...args], {}),
    keystead: (line, options = {}) => succeed(process.execPath, [keysteadScript, ...words(line)], options),
    tryKeystead: (line, options = {}) => run(process.execPath, [keysteadScript, ...words(line)], options),
    remove: () => rmSync(folder, { recursive: true, force: true }),
  };
}
