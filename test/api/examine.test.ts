import { once } from "node:events";
import net from "node:net";
import tls from "node:tls";
import { describe, expect, onTestFinished, test } from "vitest";
import { toPem } from "@/lib/formats/text/pem";
import { freePort } from "../support/free-port";
import { ok, outcome } from "../support/person";
import { pemOf, storeWith, uploadOf } from "../support/pki/portal-stores";
import { sampleHierarchy } from "../support/pki/samples";
import { sharedPortal } from "../support/portal";

const portal = sharedPortal();
const { root, intermediate, leaf } = await sampleHierarchy();

async function listening(server) {
  const sockets = [];
  server.on("connection", (socket) => sockets.push(socket.on("error", () => {})));
  onTestFinished(() => {
    for (const socket of sockets) socket.destroy();
    server.close();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return server.address().port;
}

const serving = (...chain) =>
  listening(tls.createServer({ key: toPem("PRIVATE KEY", leaf.key), cert: pemOf(...chain) }));
const examine = (body) => portal.admin.post("/examine/server", { host: "127.0.0.1", ...body });

test("a file is listed before its key's password is known, and nothing of it is stored or echoed", async () => {
  const { body } = await portal.admin.post(
    "/examine/file",
    uploadOf([leaf.entry], { format: "jks", keyPassword: "its-own" }),
  );
  expect(body).toMatchObject({
    format: "jks",
    items: [{ kind: "key", alias: "leaf", locked: true }, { title: "Leaf" }, {}, {}],
  });
  const key = await ok(portal.admin.post("/examine/file", { file: toPem("PRIVATE KEY", leaf.key) }));
  expect(key.items).toEqual([
    {
      kind: "key",
      locked: false,
      algorithm: "EC",
      bits: 256,
      curve: "P-256",
      spkiSha256: body.items[0].spkiSha256,
      warnings: [],
    },
  ]);
  expect(await portal.ctx.db.read.certificate.count()).toBe(0);
});

describe("a TLS server", () => {
  test("shows its chain, which can then be trusted", async () => {
    const found = await ok(
      examine({ port: await serving(leaf, intermediate, root), serverName: "localhost" }),
    );
    expect(found).toMatchObject({
      protocol: "TLSv1.3",
      warnings: [],
      chain: [{ title: "Leaf" }, { title: "Intermediate" }, { title: "Root" }],
    });
    const store = await storeWith(portal.admin, [], { kind: "truststore" });
    await ok(portal.admin.post(`${store.path}/trusted`, { file: found.chain[2].pem }));
    expect(await store.aliases()).toEqual(["root"]);
  });

  test("is warned about for the wrong name, and for its chain as it was really sent", async () => {
    const codes = async (...chain) =>
      (await ok(examine({ port: await serving(...chain) }))).warnings.map(({ code }) => code);
    expect(await codes(leaf, root, intermediate)).toEqual(["name_mismatch", "chain_out_of_order"]);
    expect(await codes(leaf)).toEqual(["name_mismatch", "chain_incomplete"]);
  });

  test.each([
    ["is not there", () => freePort(), /refused the connection/],
    ["stays silent", () => listening(net.createServer()), /in time/],
    [
      "speaks something else",
      () => listening(net.createServer((socket) => socket.write("220 private banner\r\n"))),
      /does not speak TLS\.$/,
    ],
  ])("that %s is reported as such", async (_, start, detail) => {
    const { body } = await examine({ port: await start(), timeout: 1 });
    expect(body).toMatchObject({ code: "server_unreachable", detail: expect.stringMatching(detail) });
  });

  test("needs its own permission, and is audited", async () => {
    const port = await serving(leaf);
    const editor = await portal.memberWith("editor", ["pki:keystores"]);
    expect(await outcome(editor.post("/examine/server", { host: "127.0.0.1", port }))).toBe(
      "403 permission_denied",
    );
    await ok(examine({ port }));
    expect((await ok(portal.admin.get("/audit?limit=1"))).items).toMatchObject([
      { action: "server.examined", target: `127.0.0.1:${port}` },
    ]);
  });
});
