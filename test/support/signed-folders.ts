import { mkdirSync, writeFileSync } from "node:fs";
import path from "node:path";

/** Makes `sign.key` and `sign.crt` in the workbench, for the `integrity` commands. `env` has the key's password. */
export function signedFolders(bench) {
  const env = { KEYSTEAD_PASSWORD: "pässword" };
  bench.keystead("integrity createCert -k sign.key -c sign.crt", { env });
  let count = 0;

  /** A new folder with these files, and the commands on it. */
  function folderWith(
    files,
    { name = `folder${++count}`, registry = `${name}.registry`, log = `${name}.log` } = {},
  ) {
    const at = (file) => Buffer.concat([Buffer.from(`${bench.file(name)}/`), Buffer.from(file)]);
    const put = (file, content) => {
      mkdirSync(at(path.dirname(String(file))), { recursive: true });
      writeFileSync(at(file), content);
    };
    for (const [file, content] of Object.entries(files)) put(file, content);
    const line = (verb, more) => `integrity ${verb} -r ${registry} -p ${name} -l ${log} ${more}`;
    return {
      name,
      registry,
      at,
      put,
      line,
      record: (more = "") => bench.tryKeystead(line("createReg -k sign.key", more), { env }),
      check: (more = "") => bench.tryKeystead(line("check -c sign.crt", more)),
      logged: () => String(bench.read(log)).trimEnd().split("\n"),
    };
  }

  return { env, folderWith };
}

export const findings = ({ stdout }) => stdout.split("\n").slice(0, -2);
