import assert from "node:assert/strict";
import { statSync, truncateSync } from "node:fs";
import { makeRecipient } from "../test/support/pki/bouncy-castle";
import { workbench } from "../test/support/pki/workbench";

const env = {
  NODE_OPTIONS:
    "--import=data:text/javascript,process.on('exit',()=>console.error(process.resourceUsage().maxRSS))",
};

/** The peak memory, in MB, of encrypting a file of this size and of decrypting it. */
function peaks(bench, bytes) {
  bench.write("plain", "");
  truncateSync(bench.file("plain"), bytes);
  const encrypted = bench.tryKeystead("encrypt --cert rsa.crt --infile plain --outfile enc", { env });
  const decrypted = bench.tryKeystead("decrypt --key rsa.key --outfile back", {
    env,
    input: encrypted.stdout,
  });
  assert.equal(statSync(bench.file("back")).size, bytes);
  return [encrypted, decrypted].map(({ stderr }) => Math.round((Number(stderr) * 1024) / 1e6));
}

export default function measure() {
  const bench = workbench();
  try {
    makeRecipient(bench, "rsa");
    const [small, large] = [1e8, 1e9].map((bytes) => peaks(bench, bytes));
    return ["encrypt", "decrypt"].map((command, index) => ({
      name: `Memory to ${command} 1 GB`,
      value: large[index] / small[index],
      unit: "× that for 100 MB",
      atMost: 1.5,
      detail: `${large[index]} MB against ${small[index]} MB`,
    }));
  } finally {
    bench.remove();
  }
}
