import { readConfig } from "@/lib/core/config";
import { openDatabase } from "@/lib/core/database/open-database";

const PART = 200_000;

/**
 * Copies the rows that one person and one certificate have left, `size` times, and ten times as many audit events.
 * The copies differ in what is indexed. Their signatures are not valid, which no list checks.
 */
export async function growDatabase(env, size) {
  const db = await openDatabase(readConfig(env), { mayCreate: false });
  const inDays = (days) =>
    env.DATABASE_URL
      ? `now() AT TIME ZONE 'UTC' + (${days}) * interval '1 day'`
      : `strftime('%Y-%m-%dT%H:%M:%f+00:00', 'now', (${days}) || ' days')`;
  // These sort before real ids, as older rows do, and are scattered among names and hashes.
  const id = "'00' || (100000000 + n)";
  const word = (prefix) => `'${prefix}' || (CAST(n AS BIGINT) * 7919 % 1000003)`;
  const expiry = inDays("n % 730 - 365");

  async function copy(model, count, where, changes) {
    const table = model[0].toUpperCase() + model.slice(1);
    const columns = Object.keys(await db.read[model].findFirst());
    const values = columns.map((column) => changes[column] ?? `t."${column}"`);
    // In parts, since a write has a time limit.
    for (let first = 1; first <= count; first += PART) {
      const last = Math.min(first + PART - 1, count);
      const sql = `
        WITH RECURSIVE numbers(n) AS (SELECT ${first} UNION ALL SELECT n + 1 FROM numbers WHERE n < ${last})
        INSERT INTO "${table}" ("${columns.join('", "')}")
        SELECT ${values} FROM numbers, (SELECT * FROM "${table}" WHERE ${where} LIMIT 1) t`;
      await db.write((tx) => tx.$executeRawUnsafe(sql));
    }
  }

  const name = word("person");
  const person = { nameKey: name, search: name };
  const user = `"roleId" = (SELECT "id" FROM "Role" WHERE "name" = 'user')`;
  await copy("account", size, "true", { id, name, ...person });
  await copy("membership", size, "true", { id, accountId: id, userHandle: name });
  await copy("membershipRole", size, user, { membershipId: id });
  await copy("credential", size, "true", { id, credentialId: name, membershipId: id, userHandle: name });
  await copy("registration", size, "true", {
    id,
    accountName: name,
    accountId: id,
    tokenHash: name,
    status: "'approved'",
    ...person,
  });
  await copy("session", size / 10, "true", { id, accountId: id, tokenHash: name });
  await copy("sessionStep", size / 10, "true", { sessionId: id, membershipId: id, credentialId: id });
  await copy("loginEvent", size, "true", { id: "-n", account: name, ...person });
  await copy("certificate", size, "true", { sha256: word("c"), notAfter: expiry, search: word("host") });
  await copy("issuedCertificate", size, "true", {
    id,
    serial: word("4"),
    sha256: word("c"),
    keySha256: word("k"),
    notAfter: expiry,
  });
  const action = "CASE n % 4 WHEN 0 THEN 'certificate.issued' ELSE 'login.succeeded' END";
  await copy("auditEvent", size * 10, "true", { id: "1000 + n", actor: name, action, search: name });
  await db.close();
}
