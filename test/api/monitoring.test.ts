import { X509Certificate } from "node:crypto";
import { once } from "node:events";
import { chmodSync, readdirSync, rmSync } from "node:fs";
import { createServer } from "node:https";
import { afterAll, describe, expect, onTestFinished, test } from "vitest";
import { HOUR } from "@/lib/core/clock";
import { hooks } from "@/lib/features";
import { examineInstallation } from "@/lib/operations/monitoring/doctor/examine-installation";
import { freePort } from "../support/free-port";
import { startMailServer } from "../support/mail-server";
import { ok } from "../support/person";
import { authority } from "../support/pki/authorities";
import { newDatabase, sharedPortal } from "../support/portal";
import { selfSigned } from "../support/self-signed";

const smtp = await startMailServer();
const portal = sharedPortal({ SMTP_URL: smtp.url });
afterAll(() => smtp.close());

describe("/metrics", () => {
  const scrape = (token) =>
    fetch(`${portal.address}/metrics`, { headers: token && { authorization: `Bearer ${token}` } });

  test("needs a token with its permission", async () => {
    expect((await scrape()).status).toBe(401);
    expect((await scrape((await portal.admin.script(["audit:view"])).token)).status).toBe(403);
  });

  test("counts requests by template, never by a caller's words, and gives the portal's figures", async () => {
    const { token } = await portal.admin.script(["metrics:view"]);
    const first = await scrape(token);
    expect(first.headers.get("content-type")).toBe("text/plain; version=0.0.4; charset=utf-8");
    expect(await first.text()).not.toContain("_expiry_timestamp_seconds");

    const ca = await authority(portal, { name: "root" });
    for (const name of ["needle-1", "needle-2"]) await portal.admin.get(`/accounts/${name}`);
    for (const address of ["/api/v1/needle", "/pki/needle/crl", "/needle"])
      await fetch(portal.address + address);
    await portal.admin.signIn({}, { verified: false, present: false });
    const text = await (await scrape(token)).text();
    expect(text).not.toContain("needle");
    expect(text.split("\n")).toEqual(
      expect.arrayContaining([
        'keystead_http_requests_total{method="GET",route="/api/v1/accounts/:name",status="404"} 2',
        'keystead_http_request_duration_seconds_count{method="GET",route="/api/v1/accounts/:name"} 2',
        'keystead_http_requests_total{method="GET",route="/pki/*",status="404"} 1',
        'keystead_logins_total{outcome="failed"} 1',
        'keystead_orders{state="queued"} 0',
        `keystead_authority_expiry_timestamp_seconds{authority="root"} ${Date.parse(new X509Certificate(ca.certificate).validTo) / 1000}`,
        expect.stringMatching(/^process_resident_memory_bytes \d+$/),
      ]),
    );
  });
});

describe("the doctor", () => {
  const examine = async (env) =>
    (await examineInstallation(env, hooks)).map(
      ({ status, check, message }) => `${status} ${check}: ${message}`,
    );
  // The tests' own PostgreSQL runs without fsync, which the doctor must notice.
  const database = process.env.TEST_DIALECT === "postgresql" ? "bad database: fsync is off" : "ok database";
  const complaints = async (env) =>
    (await examine({ ...portal.env, ...env })).filter(
      (line) => !line.startsWith("ok") && !line.startsWith(database),
    );

  async function tlsServer(identity, headers = {}) {
    const server = createServer(identity, (_, response) =>
      response.writeHead(200, headers).end('{"status":"ok"}'),
    );
    await once(server.listen(0, "127.0.0.1"), "listening");
    onTestFinished(() => server.close());
    return { KEYSTEAD_URL: `https://localhost:${server.address().port}` };
  }

  test("passes a sound portal at the address that it serves, and sends no mail", async () => {
    const lines = await examine({ ...portal.env, PORT: "" });
    const starts = ["ok settings", database, "ok key", "ok url", "ok tls", "ok mail", "ok clock"];
    expect(lines).toEqual(starts.map((start) => expect.stringMatching(`^${start}`)));
    expect(lines[3]).toContain(portal.url);
    expect(smtp.mails).toEqual([]);
  });

  test("names wrong settings and a missing database, and creates none", async () => {
    expect((await examine({ PORT: "x" }))[0]).toMatch(/^bad settings: PORT must be/);
    const env = { ...(await newDatabase()), PORT: String(await freePort()) };
    for (const _ of ["first", "second"]) {
      expect((await examine(env)).filter((line) => line.startsWith("bad"))).toEqual([
        expect.stringMatching(/^bad database: There is no Keystead database/),
      ]);
    }
    expect(await examine(env)).toContainEqual(expect.stringMatching(/^skipped url/));
    expect(await examine({ ...env, KEYSTEAD_URL: `http://localhost:${env.PORT}` })).toContainEqual(
      expect.stringMatching(/^bad url: Nothing answers at/),
    );
    expect(readdirSync(env.KEYSTEAD_DATA)).toEqual([]);
    rmSync(env.KEYSTEAD_DATA, { recursive: true });
  });

  test("tells a certificate that is untrusted, for another name or about to end, and a clock that differs", async () => {
    const ca = await authority(portal);
    const issued = async (fields, headers) => {
      const { pem } = await ca.issue(fields);
      return complaints(await tlsServer({ key: pem, cert: pem }, headers));
    };
    expect(await complaints(await tlsServer(selfSigned()))).toEqual([
      expect.stringMatching(/^bad tls: .*not trusted/),
    ]);
    expect(await issued({})).toEqual([]);
    expect(await issued({ subject: "CN=other.test" })).toEqual([
      expect.stringMatching(/^bad tls: .*not for localhost/),
    ]);
    expect(await issued({ days: 3 }, { date: new Date(Date.now() + HOUR).toUTCString() })).toEqual([
      expect.stringMatching(/^warning tls: .*expires on/),
      expect.stringMatching(/^bad clock: .*(359\d|3600) seconds behind/),
    ]);
  });

  test("finds a wrong or exposed key, a damaged value, a dead mail server and an audit row from the future", async () => {
    const wrongKey = { KEYSTEAD_MASTER_KEY: Buffer.alloc(32).toString("base64") };
    expect((await complaints(wrongKey))[0]).toMatch(/^bad key: KEYSTEAD_MASTER_KEY is not the master key/);

    chmodSync(`${portal.env.KEYSTEAD_DATA}/master.key`, 0o644);
    await ok(portal.admin.patch("/mail-connections/eMailDefault", { port: await freePort() }));
    portal.travel(60_000);
    await ok(portal.admin.put("/job-files/damaged", { purpose: "content", file: "AAAA" }));
    await portal.ctx.db.write((tx) => tx.jobFile.updateMany({ data: { sealedContent: new Uint8Array(40) } }));
    expect(await complaints()).toEqual([
      expect.stringMatching(/^bad key: 1 sealed value does not open, such as JobFile\.sealedContent/),
      expect.stringMatching(/^bad key: .*chmod 600/),
      expect.stringMatching(/^bad mail: "eMailDefault" .*ECONNREFUSED/),
      expect.stringMatching(/^bad clock: .*behind the newest audit row/),
    ]);
  });
});
