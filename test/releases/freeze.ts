// Records what this release stores and offers, for every later release to be tested against.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import path from "node:path";
import { gzipSync } from "node:zlib";
import { generateIdentity, identityToRecipient } from "age-encryption";
import { writeBackup } from "@/lib/operations/backups/write-backup";
import { version } from "@/package.json";
import { TestPortal } from "../support/portal";
import { describeInterface } from "./describe-interface";
import { fillPortal, PASSWORD } from "./fill-portal";
import { crawl, rowsOf, secretsOf } from "./inspect-portal";

const folder = path.join(import.meta.dirname, version);
const [inRelease, portal] = [(name) => path.join(folder, name), new TestPortal()];
const inData = (name) => readFileSync(path.join(portal.env.KEYSTEAD_DATA, name));

try {
  await (await portal.start()).setUp();
  const revokedSerial = await fillPortal(portal);
  const { token } = await portal.admin.script(["metrics:view", "audit:view"]);
  // The portal's own TLS key is the one sealed value that no route makes.
  await portal.start({ KEYSTEAD_TLS_AUTHORITY: "issuing" });
  const { ctx, admin } = await portal.start({ KEYSTEAD_TLS_AUTHORITY: "" });

  const empty = Object.entries(await rowsOf(ctx.config)).filter(([, rows]) => rows.length === 0);
  if (empty.length > 0)
    throw new Error(`Have fill-portal.ts fill ${empty.map(([table]) => table).join(", ")}.`);

  const { privateKey, ...credential } = admin.key.credentials[0];
  const facts = {
    note: "Every key and password here was made for this test and protects nothing.",
    madeAt: new Date(),
    masterKey: String(inData("master.key")).trim(),
    backupIdentity: await generateIdentity(),
    credential: { ...credential, privateKey: privateKey.export({ format: "jwk" }) },
    password: PASSWORD,
    token,
    revokedSerial,
    secrets: await secretsOf(ctx),
    listed: await crawl(admin),
  };
  const offered = describeInterface(ctx);
  await portal.stop();

  mkdirSync(folder, { recursive: true });
  writeFileSync(inRelease("interface.txt"), offered);
  writeFileSync(inRelease("facts.json"), `${JSON.stringify(facts, null, 2)}\n`);
  writeFileSync(inRelease("keystead.db.gz"), gzipSync(inData("keystead.db"), { level: 9 }));
  const recipients = [await identityToRecipient(facts.backupIdentity)];
  await writeBackup(ctx.config, { recipients }, (pieces) => writeFile(inRelease("backup.age"), pieces));
} finally {
  await portal.dispose();
}
