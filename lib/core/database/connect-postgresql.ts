import { PrismaPg } from "@prisma/adapter-pg";
import pg from "pg";
import { SECOND } from "../clock";
import { KeysteadError, messageOf } from "../errors";
import type { Connections, PrismaClient } from "./database";
import { PrismaClient as PostgresClient } from "./generated/postgresql/client";
import { type AppliedMigration, migrate, noDatabase } from "./migrations";
import { poolConfig } from "./postgresql-pool";
import { createSharedCounters } from "./shared-counters";

// One lock for all writers gives PostgreSQL the same one-at-a-time writes as SQLite. The number spells "keys".
export const WRITE_LOCK = 1801812339;

/** A writer's is longer than the wait for the write lock. */
const timeout = { reader: 15 * SECOND, writer: 40 * SECOND };

export async function connectClient(connectionString: string): Promise<pg.Client> {
  const client = new pg.Client({ connectionString, connectionTimeoutMillis: 10 * SECOND });
  // The query that is under way fails too, and says why.
  client.on("error", () => {});
  await client.connect().catch((cause) => {
    const message = `Could not connect to the PostgreSQL in DATABASE_URL: ${messageOf(cause)}.`;
    throw new KeysteadError("unavailable", message, { cause });
  });
  return client;
}

/** Resolves to the server's `synchronous_commit`. */
async function migrateDatabase(connectionString: string, mayCreate: boolean): Promise<string> {
  const client = await connectClient(connectionString);
  try {
    await client.query(`BEGIN ISOLATION LEVEL READ COMMITTED; SELECT pg_advisory_xact_lock(${WRITE_LOCK})`);
    const { rows } = await client.query(`SELECT to_regclass('"_migrations"') AS "table"`);
    if (!rows[0].table && !mayCreate) throw noDatabase("the PostgreSQL in DATABASE_URL");
    await migrate("postgresql", {
      run: (sql) => client.query(sql),
      query: async (sql) => (await client.query<AppliedMigration>(sql)).rows,
    });
    await client.query("COMMIT");
    return (await client.query("SHOW synchronous_commit")).rows[0].synchronous_commit;
  } finally {
    await client.end();
  }
}

function connect(url: string, max: number, timeout: number, settings: string[]): PrismaClient {
  const adapter = new PrismaPg(poolConfig(url, max, timeout, settings));
  return new PostgresClient({ adapter, errorFormat: "minimal" }) as unknown as PrismaClient;
}

export async function connectPostgresql(url: string, mayCreate: boolean): Promise<Connections> {
  const commits = await migrateDatabase(url, mayCreate);
  return {
    // The timeouts keep a frozen node from holding up the others. A snapshot that is taken before the lock
    // would miss the previous writer's changes, hence READ COMMITTED whatever the server's default.
    writer: connect(url, 1, timeout.writer, [
      "lock_timeout=30s",
      "idle_in_transaction_session_timeout=20s",
      "default_transaction_isolation=read\\ committed",
      // An acknowledged write must be on disk. Any other value promises at least that.
      ...(commits === "off" ? ["synchronous_commit=on"] : []),
    ]),
    // Compiling a query takes longer than any of ours runs.
    reader: connect(url, 10, timeout.reader, ["default_transaction_read_only=on", "jit=off"]),
    counters: createSharedCounters(url),
    sqlOn: (client) => ({
      query: (text, ...values) => client.$queryRaw(text, ...values),
      execute: (text, ...values) => client.$executeRaw(text, ...values),
    }),
    takeWriteLock: (sql) => sql.execute`SELECT pg_advisory_xact_lock(${WRITE_LOCK})`,
  };
}
