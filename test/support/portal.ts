import { randomUUID } from "node:crypto";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { TrieRouter } from "hono/router/trie-router";
import pg from "pg";
import { afterAll, beforeAll, inject, onTestFinished } from "vitest";
import { problemSchema } from "@/lib/api/problem";
import { routes } from "@/lib/api/routes";
import { readConfig } from "@/lib/core/config";
import { openMessage } from "@/lib/notifications/mail/message";
import { startPortal } from "@/lib/server/start-portal";
import { freePort } from "./free-port";
import { ok, Person } from "./person";

const router = new TrieRouter();
for (const route of routes) router.add(route.method.toUpperCase(), route.path, route);

/** The settings for a new, empty database of the kind that this run tests. */
export async function newDatabase() {
  const KEYSTEAD_DATA = mkdtempSync(path.join(tmpdir(), "keystead-"));
  if (process.env.TEST_DIALECT !== "postgresql") return { KEYSTEAD_DATA };
  const name = `test_${randomUUID().replaceAll("-", "")}`;
  const client = new pg.Client(`${inject("postgresUrl")}/postgres`);
  await client.connect();
  await client.query(`CREATE DATABASE ${name}`);
  await client.end();
  return { KEYSTEAD_DATA, DATABASE_URL: `${inject("postgresUrl")}/${name}` };
}

/** The real server, without its pages, on a database of its own and with a clock that tests can move. */
export class TestPortal {
  #ahead = 0;
  #running;
  clock = { now: () => new Date(Date.now() + this.#ahead) };

  /** Starts on the first call, and restarts on the same database on later ones. */
  async start(env = {}) {
    await this.stop();
    this.env ??= {
      ...(env.KEYSTEAD_DATA ? {} : await newDatabase()),
      KEYSTEAD_RATE_LIMIT: "off",
      KEYSTEAD_LOG_LEVEL: "error",
    };
    this.env = { ...this.env, PORT: String(await freePort()), ...env };
    const config = readConfig(this.env);
    this.#running = await startPortal(config, { pages: "none", clock: this.clock });
    const { ctx, bootstrap, outdated } = this.#running;
    return Object.assign(this, {
      ctx,
      bootstrap,
      outdated,
      url: config.url,
      address: `http://127.0.0.1:${config.port}`,
    });
  }

  async stop() {
    await this.#running?.stop();
    this.#running = undefined;
  }

  async dispose() {
    await this.stop();
    await this.smtp?.close();
    rmSync(this.env.KEYSTEAD_DATA, { recursive: true, force: true });
  }

  /** A second server on the same database and public address, for the running test alone. */
  async anotherNode() {
    const node = new TestPortal();
    node.env = { ...this.env, KEYSTEAD_URL: this.url };
    onTestFinished(() => node.stop());
    return node.start();
  }

  /** Follows the set-up link. `admin` then has a security key in the service `passkeys`. */
  async setUp() {
    this.admin = this.person("admin");
    await ok(this.admin.accept(this.bootstrap.link, { service: "passkeys" }));
    return this;
  }

  travel(milliseconds) {
    this.#ahead += milliseconds;
  }

  person(name, traits) {
    return new Person(this, name, traits);
  }

  async invite(account, service, roles = []) {
    return (await ok(this.admin.post("/invitations", { account, roles, service }))).link;
  }

  /** The newest mail that waits for this address, as its recipient would get it. The portal shows other links. */
  async waitingMail(address) {
    const row = await this.ctx.db.read.mail.findFirst({
      where: { recipients: { contains: `"${address}"` } },
      orderBy: { id: "desc" },
    });
    return row && openMessage(this.ctx, row.id, row.sealedMessage);
  }

  /** Makes `change` just before one of the call's writes, when the call has passed every check outside that. */
  async overtaking(call, change, writesBefore = 0) {
    const { db } = this.ctx;
    const { write } = db;
    let left = writesBefore;
    db.write = (work) => (left-- === 0 ? write(change).then(() => write(work)) : write(work));
    try {
      return await call();
    } finally {
      db.write = write;
    }
  }

  auditRows() {
    return this.ctx.db.read.auditEvent.count();
  }

  /** The true reason of the latest failed login. */
  async lastFailure() {
    return (await ok(this.admin.get("/login-history?outcome=failed&limit=1"))).items[0];
  }

  /** Someone who was invited with these roles, and is signed in. */
  async member(name, roles, service = "security-keys", traits = {}) {
    const link = await this.invite(name, service, roles);
    const person = this.person(name, traits);
    await ok(person.accept(link, { service }));
    return person;
  }

  /** A member whose one role, named after them, has these rules. */
  async memberWith(name, grants, exclusions = []) {
    await ok(this.admin.post("/roles", { name, grants, exclusions }));
    return this.member(name, [name]);
  }

  /** Holds every answer in every test to the schema that the OpenAPI document promises. */
  checkAnswer(method, url, { status, body }) {
    if (Buffer.isBuffer(body)) return;
    const route = router.match(method, url.split("?")[0])[0][0]?.[0];
    (status >= 400 ? problemSchema : route?.answer)?.parse(body);
  }
}

/** A set-up portal that the tests of a file or a `describe` share. */
export function sharedPortal(env = {}) {
  const portal = new TestPortal();
  beforeAll(async () => {
    await (await portal.start(typeof env === "function" ? env() : env)).setUp();
  });
  afterAll(() => portal.dispose());
  return portal;
}

/** A portal without an administrator, for the running test alone. */
export function emptyPortal(env = {}) {
  const portal = new TestPortal();
  onTestFinished(() => portal.dispose());
  return portal.start(env);
}

/** A set-up portal for the running test alone. */
export async function ownPortal(env = {}) {
  return (await emptyPortal(env)).setUp();
}
