// Better Auth with its passkey plugin, on SQLite as durable as Keystead's, and like it without a session cache.
import { randomBytes } from "node:crypto";
import { createServer } from "node:http";
import { passkey } from "@better-auth/passkey";
import { betterAuth } from "better-auth";
import { getMigrations } from "better-auth/db/migration";
import { toNodeHandler } from "better-auth/node";
import Sqlite from "better-sqlite3";

const origin = `http://localhost:${process.env.PORT}`;
const database = new Sqlite(process.env.DATABASE_FILE);
database.exec("PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA foreign_keys = ON");

const options = {
  baseURL: origin,
  secret: randomBytes(32).toString("hex"),
  database,
  emailAndPassword: { enabled: true },
  rateLimit: { enabled: false },
  telemetry: { enabled: false },
  plugins: [passkey({ rpID: "localhost", origin })],
};
await (await getMigrations(options)).runMigrations();
createServer(toNodeHandler(betterAuth(options))).listen(process.env.PORT, "127.0.0.1", () =>
  console.log("ready"),
);
