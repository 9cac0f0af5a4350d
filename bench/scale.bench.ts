import assert from "node:assert/strict";
import pg from "pg";
import { routes } from "@/lib/api/routes";
import { requestFrom } from "../test/support/pki/authorities";
import { workbench } from "../test/support/pki/workbench";
import { newPostgres } from "../test/support/postgres";
import { register, signUp } from "./support/administrator";
import { growDatabase } from "./support/grow-database";
import { createClient, median, timed } from "./support/load";
import { startKeystead } from "./support/processes";

const SIZES = [10_000, 100_000];
const ROUNDS = 25;

const lists = routes
  .filter(({ method, answer }) => method === "get" && answer?.shape?.next)
  .map(({ path }) => path.replace("/authorities/:name", "/authorities/ca"))
  .filter((path) => !path.includes(":"));

async function sql(url, text) {
  const client = new pg.Client(url);
  await client.connect();
  await client.query(text).finally(() => client.end());
}

async function startFilled(size, csr, postgres) {
  const DATABASE_URL = postgres && `${postgres.url}/size_${size}`;
  if (postgres) await sql(`${postgres.url}/postgres`, `CREATE DATABASE size_${size}`);
  const server = await startKeystead({ DATABASE_URL });
  const admin = await signUp(server);
  await admin.login();
  const { link } = await admin.call("POST", "/invitations", { account: "first", roles: ["user"] });
  (await signUp({ ...server, output: link }, "first")).close();
  await register(createClient(server.port, "/api/v1"), { account: "second", email: "second@example.org" });
  await admin.call("POST", "/authorities", { name: "ca", subject: "CN=Scale" });
  await admin.call("POST", "/authorities/ca/certificates", { csr });
  await growDatabase({ KEYSTEAD_DATA: server.folder, DATABASE_URL }, size);
  // Autovacuum would come to this within a minute.
  if (postgres) await sql(DATABASE_URL, "VACUUM ANALYZE");
  return { server, admin };
}

/** The sizes take turns, one request at a time. */
async function compare(portals, request) {
  const times = [[], []];
  for (let round = 0; round < ROUNDS; round++)
    for (const [index, { admin }] of portals.entries()) times[index].push(await timed(() => request(admin)));
  const [small, large] = times.map(median);
  return { value: large / small, detail: `${large.toFixed(1)} against ${small.toFixed(1)} ms` };
}

async function measureOn(database, csr, postgres) {
  const portals = [];
  try {
    for (const size of SIZES) portals.push(await startFilled(size, csr, postgres));
    for (const list of ["/accounts", "/certificates", "/authorities/ca/certificates", "/audit", "/sessions"])
      assert.equal((await portals[1].admin.call("GET", list)).items.length, 50);
    const target = { unit: "times that at a tenth", atMost: 2 };
    const login = await compare(portals, (admin) => admin.login());
    const pages = [];
    for (const list of lists) {
      const { value, detail } = await compare(portals, (admin) => admin.call("GET", list));
      pages.push({ value, detail: `${list}, ${detail}` });
    }
    const [worst] = pages.sort((a, b) => b.value - a.value);
    return [
      { name: `A login among 100,000 accounts, on ${database}`, ...target, ...login },
      { name: `The worst first page of ${lists.length} lists, on ${database}`, ...target, ...worst },
    ];
  } finally {
    for (const { admin, server } of portals) await Promise.all([admin.close(), server.stop()]);
  }
}

export default async function measure() {
  const [bench, postgres] = [workbench(), await newPostgres()];
  try {
    const csr = requestFrom(bench, "/CN=web.example.org");
    return [...(await measureOn("SQLite", csr)), ...(await measureOn("PostgreSQL", csr, postgres))];
  } finally {
    bench.remove();
    await postgres.remove();
  }
}
