import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { Agent, request } from "node:http";
import { setTimeout } from "node:timers/promises";
import { readKeyFile } from "@/lib/formats/files/read-objects";
import { signerFor } from "@/lib/formats/keys/signatures";
import { readOcspResponse } from "@/lib/formats/ocsp/response";
import { certificatesFromPem } from "@/lib/formats/x509/certificate";
import { readCrl } from "@/lib/formats/x509/crl";
import { writeCrl, writeCrlEntries } from "@/lib/formats/x509/write-crl";
import { freePort } from "../test/support/free-port";
import { opensslCa, requestFrom } from "../test/support/pki/authorities";
import { workbench } from "../test/support/pki/workbench";
import { signUp } from "./support/administrator";
import { bareClient } from "./support/bare-client";
import { createClient, median, perSecond } from "./support/load";
import { startKeystead } from "./support/processes";

const ROUNDS = 5;
const SECONDS = 2;
const CLIENTS = 8;

async function send(port, path, { agent = false, body, type } = {}) {
  const headers = type ? { "content-type": type, "content-length": body.length } : {};
  const sent = request({ host: "127.0.0.1", port, path, method: body ? "POST" : "GET", headers, agent });
  const [response] = await once(sent.end(body), "response");
  assert.equal(response.statusCode, 200);
  return Buffer.concat(await response.toArray());
}

async function startPeer(bench, command, args, isUp) {
  const child = spawn(command, args, { cwd: bench.folder, stdio: "ignore" });
  for (let tries = 0; !(await isUp().catch(() => false)); tries++) {
    assert.ok(tries < 100, `${command} did not start.`);
    await setTimeout(100);
  }
  return child;
}

/** The two take turns, after a round that warms them up. */
async function compare(ours, theirs) {
  const rounds = [];
  for (let round = 0; round <= ROUNDS; round++)
    rounds.push([await perSecond(ours, SECONDS), await perSecond(theirs, SECONDS)]);
  const [own, peer] = [0, 1].map((side) => median(rounds.slice(1).map((round) => round[side])));
  return { value: own / peer, detail: `${Math.round(own)} against ${Math.round(peer)} a second` };
}

/** Both sign with the same P-256 key. Ours also commits each certificate, with its audit row, to disk. */
async function issuance({ bench, port, admin, csr, peers }) {
  const peerPort = await freePort();
  const body = Buffer.from(JSON.stringify({ certificate_request: csr }));
  const agent = new Agent({ keepAlive: true });
  const theirs = async () =>
    JSON.parse(await send(peerPort, "/api/v1/cfssl/sign", { agent, body, type: "application/json" })).result
      .certificate;
  const args = `serve -address 127.0.0.1 -port ${peerPort} -ca ca.pem -ca-key ca.key -loglevel 5`.split(" ");
  peers.push(await startPeer(bench, "cfssl", args, theirs));
  const clients = Array.from({ length: CLIENTS }, () => createClient(port, "/api/v1"));
  for (const { cookies } of clients) for (const cookie of admin.cookies) cookies.set(...cookie);
  const ours = clients.map(
    ({ call }) =>
      () =>
        call("POST", "/authorities/ca/certificates", { csr }),
  );
  const result = await compare(ours, Array(CLIENTS).fill(theirs));
  for (const client of clients) client.close();
  agent.destroy();
  return { name: "Stored issuance", unit: "times cfssl serve", atLeast: 0.1, ...result };
}

/** With a nonce each answer needs a signature. Without one, as Java and nginx ask, ours may reuse a recent one. */
async function ocsp({ bench, port, admin, csr, peers, issuer }) {
  const { certificate: pem, serial } = await admin.call("POST", "/authorities/ca/certificates", { csr });
  const index = [
    serial,
    ...Array.from({ length: 10_000 }, () => `4${randomBytes(16).toString("hex").slice(1)}`),
  ];
  bench.write(
    "ocsp.index",
    index.map((each) => `V\t491231000000Z\t\t${each.toUpperCase()}\tunknown\t/CN=${each}\n`).join(""),
  );
  const [withNonce, without] = ["-nonce", "-no_nonce"].map((flag) => {
    bench.openssl(`ocsp -issuer ca.pem -serial 0x${serial} ${flag} -reqout ask.der`);
    return bench.read("ask.der");
  });
  const peerPort = await freePort();
  const clientOf = (at, question = withNonce) =>
    bareClient(at, "/pki/ca/ocsp", "application/ocsp-request", question);
  // openssl takes no address, so for these seconds it offers a throwaway CA's answers on every interface.
  const args = `ocsp -index ocsp.index -CA ca.pem -rsigner ca.pem -rkey ca.key -nmin 10 -port ${peerPort}`;
  peers.push(await startPeer(bench, "openssl", args.split(" "), clientOf(peerPort).send));
  const about = { certificate: certificatesFromPem(pem)[0], issuer: issuer.certificate, now: new Date() };
  for (const at of [port, peerPort])
    assert.equal(readOcspResponse(await clientOf(at).send(), about).status.state, "good");

  async function race(name, question) {
    const sides = [port, peerPort].map((at) => Array.from({ length: CLIENTS }, () => clientOf(at, question)));
    const isSigned =
      ({ send }) =>
      async () =>
        assert.ok((await send()).length > 200);
    const result = await compare(...sides.map((clients) => clients.map(isSigned)));
    for (const client of sides.flat()) client.close();
    return { name, unit: "times openssl ocsp", atLeast: 1, ...result };
  }
  return [
    await race("OCSP answers with a nonce", withNonce),
    await race("OCSP answers without one", without),
  ];
}

/** From a revocation to the CRL that lists it, while someone signs in over and over. */
async function crls({ port, admin, csr, issuer }) {
  const visitor = createClient(port, "/api/v1");
  async function rebuild(withLogins) {
    const { serial } = await admin.call("POST", "/authorities/ca/certificates", { csr });
    await admin.call("POST", `/authorities/ca/certificates/${serial}/revoke`, {});
    const [start, logins] = [performance.now(), []];
    let ms;
    const fetched = send(port, "/pki/ca/crl").finally(() => {
      ms = performance.now() - start;
    });
    while (withLogins && ms === undefined) {
      const began = performance.now();
      await admin.login(visitor);
      logins.push(performance.now() - began);
    }
    return { crl: await fetched, ms, slowestLogin: Math.max(...logins) };
  }
  async function measure(added, total) {
    const revoked = Array.from({ length: added }, () => ({
      serial: `4${randomBytes(16).toString("hex").slice(1)}`,
      at: new Date(),
      reason: "superseded",
    }));
    const contents = {
      number: BigInt(total),
      thisUpdate: new Date(),
      nextUpdate: new Date(),
      entries: [writeCrlEntries(revoked)],
    };
    await admin.login();
    await admin.call("POST", "/authorities/ca/crl", { file: writeCrl(contents, issuer).toString("base64") });
    const [alone, crowded] = [[], []];
    for (let round = 0; round < ROUNDS; round++) {
      alone.push(await rebuild(false));
      crowded.push(await rebuild(true));
    }
    assert.ok(readCrl(alone[0].crl).revoked.length > total);
    return { ms: median(alone.map(({ ms }) => ms)), login: median(crowded.map((each) => each.slowestLogin)) };
  }
  const [small, large] = [await measure(10_000, 10_000), await measure(90_000, 100_000)];
  visitor.close();
  return [
    {
      name: "A CRL of 100,000 entries",
      value: large.ms / small.ms,
      unit: "times one of 10,000",
      atMost: 12,
      detail: `${Math.round(large.ms)} against ${Math.round(small.ms)} ms`,
    },
    {
      name: "The slowest login meanwhile",
      value: large.login / large.ms,
      unit: "of that CRL's time",
      atMost: 0.25,
      detail: `${Math.round(large.login)} ms`,
    },
  ];
}

export default async function measure() {
  const [bench, server, peers] = [workbench(), await startKeystead(), []];
  try {
    const admin = await signUp(server);
    const { certificate } = opensslCa(bench, "ca");
    await admin.call("POST", "/authorities/import", { name: "ca", file: bench.read("ca.key") + certificate });
    const issuer = {
      certificate: certificatesFromPem(certificate)[0],
      signer: signerFor(readKeyFile(bench.read("ca.key")).key),
    };
    const csr = requestFrom(bench, "/CN=web.example.org", "-addext subjectAltName=DNS:web.example.org");
    const setting = { bench, port: server.port, admin, csr, peers, issuer };
    const figures = [await issuance(setting), ...(await ocsp(setting)), ...(await crls(setting))];
    admin.close();
    return figures;
  } finally {
    for (const peer of peers) peer.kill();
    await server.stop();
    bench.remove();
  }
}
