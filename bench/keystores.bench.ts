import assert from "node:assert/strict";
import { setTimeout } from "node:timers/promises";
import { rootCertificates } from "node:tls";
import { readCertificates } from "@/lib/formats/files/read-objects";
import { writeKeystore } from "@/lib/formats/keystore/write-keystore";
import { ok, Person } from "../test/support/person";
import { sample } from "../test/support/pki/samples";
import { workbench } from "../test/support/pki/workbench";
import { median, timed } from "./support/load";
import { startKeystead } from "./support/processes";

const ROUNDS = 9;

/** Mozilla's roots, then as many more as are needed, in a PKCS#12 that keytool wrote. */
async function makeTruststore(bench, count) {
  const certificates = readCertificates(Buffer.from(rootCertificates.join("\n"))).slice(0, count);
  const { key } = await sample("Key", { type: { algorithm: "RSA", bits: 2048 } });
  while (certificates.length < count)
    certificates.push(
      (await sample(`Root ${certificates.length}, O=Example, C=DE`, { key, authority: true })).certificate,
    );
  const entries = certificates.map((certificate, index) => ({
    type: "trusted",
    alias: `ca-${index}`,
    chain: [certificate],
  }));
  bench.write(`${count}.jks`, writeKeystore(entries, { format: "jks", password: "changeit" }));
  bench.keytool(
    `-importkeystore -srckeystore ${count}.jks -srcstorepass changeit -destkeystore ${count}.p12 -deststorepass changeit`,
  );
}

async function listing(bench) {
  const ours = (count) => () =>
    assert.equal(
      JSON.parse(bench.keystead(`keystore list ${count}.p12 --password changeit --json`)).entries.length,
      count,
    );
  const runs = {
    keytool: () => assert.match(bench.keytool("-list -keystore 150.p12 -storepass changeit"), /150 entries/),
    small: ours(150),
    large: ours(1500),
    largest: ours(3000),
  };
  for (const count of [150, 1500, 3000]) await makeTruststore(bench, count);
  const times = { keytool: [], small: [], large: [], largest: [] };
  for (let round = 0; round < ROUNDS; round++)
    for (const [name, run] of Object.entries(runs)) times[name].push(await timed(run));
  const [keytool, small, large, largest] = Object.values(times).map((each) => Math.round(median(each)));
  return [
    {
      name: "Listing 150 certificates",
      value: small / keytool,
      unit: "× keytool's time",
      atMost: 0.5,
      detail: `${small} ms against ${keytool} ms`,
    },
    {
      name: "Time per further certificate, from 1,500 to 3,000",
      value: (largest - large) / 1500 / ((large - small) / 1350),
      unit: "× that from 150 to 1,500",
      atMost: 1.25,
      detail: `${small}, ${large} and ${largest} ms`,
    },
  ];
}

async function stalling(bench) {
  bench.openssl("req -x509 -newkey rsa:2048 -nodes -keyout slow.key -subj /CN=slow -out slow.crt");
  bench.openssl(
    "pkcs12 -export -legacy -iter 600000 -inkey slow.key -in slow.crt -passout pass:changeit -out slow.p12",
  );
  const keystead = await startKeystead();
  try {
    const admin = new Person(
      { address: `http://127.0.0.1:${keystead.port}`, url: `http://localhost:${keystead.port}` },
      "admin",
    );
    await ok(admin.accept(keystead.output));
    await ok(admin.get("/me"));
    let opened: number;
    const body = { name: "slow", file: bench.read("slow.p12").toString("base64"), password: "changeit" };
    const opening = timed(() => ok(admin.post("/keystores", body))).then((time) => {
      opened = time;
    });
    const waits = [];
    for (let count = 0; opened === undefined && count < 5000; count++, await setTimeout(10))
      waits.push(await timed(() => ok(admin.get("/me"))));
    await opening;
    const longest = Math.max(...waits);
    const detail = `${waits.length} requests in ${Math.round(opened)} ms: median ${median(waits).toFixed(1)} ms, longest ${Math.round(longest)} ms`;
    return {
      name: "Longest request while a 600,000-iteration file opens",
      value: longest / opened,
      unit: "× the opening's time",
      atMost: 0.05,
      detail,
    };
  } finally {
    await keystead.stop();
  }
}

export default async function measure() {
  const bench = workbench();
  try {
    return [...(await listing(bench)), await stalling(bench)];
  } finally {
    bench.remove();
  }
}
