import { execFileSync } from "node:child_process";
import path from "node:path";
import { findBouncyCastle } from "../../../scripts/steps/system-tools.mjs";

/** Makes `NAME.key`, `NAME.der` and `NAME.crt` with openssl, for `rsa` or a curve's name. */
export function makeRecipient(bench, name, more = "-days 365") {
  const type = name === "rsa" ? "rsa:2048" : `ec -pkeyopt ec_paramgen_curve:${name}`;
  bench.openssl(
    `req -x509 -newkey ${type} -nodes -keyout ${name}.key -subj /CN=${name}-host -out ${name}.crt ${more}`,
  );
  bench.openssl(`pkcs8 -topk8 -nocrypt -in ${name}.key -outform DER -out ${name}.der`);
}

/** Takes pairs of a recipient's name and a value. A third part that ends in `.enc` is a file. */
export function decryptInJava(bench, pairs) {
  const program = [
    "-XX:TieredStopAtLevel=1",
    "-cp",
    findBouncyCastle(),
    path.join(import.meta.dirname, "Js7.java"),
  ];
  const args = pairs.flatMap(([name, value]) => [`${name}.der`, value.trim()]);
  const output = execFileSync("java", [...program, ...args], { cwd: bench.folder, maxBuffer: 2 ** 28 });
  return String(output)
    .split("\n")
    .slice(0, -1)
    .map((hex) => Buffer.from(hex, "hex"));
}
