import { createPrivateKey } from "node:crypto";
import { createReadStream, readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { readConfig } from "@/lib/core/config";
import { openDatabase } from "@/lib/core/database/open-database";
import { restoreBackup } from "@/lib/operations/backups/restore-backup";
import { startMailServer } from "../support/mail-server";
import { newDatabase, TestPortal } from "../support/portal";

/** What `npm run freeze` has recorded of one release. */
class Release {
  constructor(version) {
    this.version = version;
    this.facts = JSON.parse(readFileSync(this.file("facts.json"), "utf8"));
    this.unlock = { identities: [this.facts.backupIdentity] };
  }

  file(name) {
    return path.join(import.meta.dirname, this.version, name);
  }

  /** Resolves to the settings of a database, of the kind that this run tests, with the release's data. */
  async restore(env) {
    const settings = env ?? (await newDatabase());
    await restoreBackup(readConfig(settings), createReadStream(this.file("backup.age")), this.unlock, {
      isExact: true,
    });
    return settings;
  }

  /** A portal on such a database, at the time of the release. Its `admin` has yet to sign in. */
  async serve(env) {
    const portal = new TestPortal();
    portal.travel(Date.parse(this.facts.madeAt) + 60_000 - Date.now());
    portal.smtp = await startMailServer();
    // The stored mail connection names a port that is not the test's.
    const db = await openDatabase(readConfig(env), { mayCreate: false });
    await db.write((tx) =>
      tx.mailConnection.updateMany({ data: { port: portal.smtp.port, tls: "none", user: null } }),
    );
    await db.close();
    await portal.start(env);
    portal.admin = portal.person("admin");
    const { credential } = this.facts;
    // Far ahead of any earlier sign-in on the same data.
    const counter = Math.floor(performance.now());
    const privateKey = createPrivateKey({ format: "jwk", key: credential.privateKey });
    portal.admin.key.credentials.push({ ...credential, counter, privateKey });
    return portal;
  }
}

export const releases = readdirSync(import.meta.dirname)
  .filter((name) => /^\d+\.\d+\.\d+$/.test(name))
  .sort((a, b) => a.localeCompare(b, "en", { numeric: true }))
  .map((version) => new Release(version));

export const newestRelease = releases.at(-1);
