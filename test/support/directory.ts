import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { setTimeout } from "node:timers/promises";
import { Attribute, Change, Client } from "ldapts";
import { freePort } from "./free-port";
import { selfSigned } from "./self-signed";

const base = "dc=example,dc=org";
const manager = `cn=manager,${base}`;
const secret = "manager's secret";
const env = { PATH: `${process.env.PATH}:/usr/sbin` };

const configuration = (folder) => `
${["core", "cosine", "inetorgperson"].map((name) => `include /etc/ldap/schema/${name}.schema`).join("\n")}
modulepath /usr/lib/ldap
moduleload back_mdb
TLSCertificateFile ${folder}/cert.pem
TLSCertificateKeyFile ${folder}/key.pem
# As Active Directory does: a name with an empty password binds.
allow bind_anon_dn
database mdb
dbnosync
suffix "${base}"
rootdn "${manager}"
rootpw "${secret}"
directory ${folder}
access to attrs=userPassword by anonymous auth
access to * by users read
`;

const seed = `dn: ${base}
objectClass: domain
dc: example

${["people", "groups"].map((ou) => `dn: ou=${ou},${base}\nobjectClass: organizationalUnit\nou: ${ou}\n`).join("\n")}`;

/** Debian's slapd on loopback, with LDAPS and StartTLS. */
export async function startDirectory() {
  const folder = mkdtempSync(path.join(tmpdir(), "keystead-ldap-"));
  const { key, cert } = selfSigned();
  const files = { "key.pem": key, "cert.pem": cert, "slapd.conf": configuration(folder) };
  for (const [name, content] of Object.entries(files)) writeFileSync(path.join(folder, name), content);
  const file = ["-f", path.join(folder, "slapd.conf")];
  execFileSync("slapadd", file, { input: seed, env, stdio: "pipe" });

  const [port, securePort] = [await freePort(), await freePort()];
  const addresses = `ldap://127.0.0.1:${port} ldaps://127.0.0.1:${securePort}`;
  const server = spawn("slapd", [...file, "-d", "0", "-h", addresses], { env, stdio: "inherit" });
  const client = new Client({ url: `ldap://127.0.0.1:${port}` });
  for (
    let tries = 0;
    await client.bind(manager, secret).catch((error) => tries++ < 200 || Promise.reject(error));
  ) {
    await setTimeout(50);
  }

  const dnOf = (uid) => `uid=${uid.replace(/[,+"\\<>;=]/g, "\\$&")},ou=people,${base}`;
  const membership = (operation, group, uid) =>
    client.modify(
      `cn=${group},ou=groups,${base}`,
      new Change({ operation, modification: new Attribute({ type: "member", values: [dnOf(uid)] }) }),
    );
  const groups = new Set();

  return {
    cert,
    port,
    securePort,
    /** The fields of a service that uses it, without encryption. */
    service: {
      type: "ldap",
      secret,
      ldap: {
        ...{ host: "127.0.0.1", port, tls: "none", bindDn: manager },
        ...{ userBase: `ou=people,${base}`, groupBase: `ou=groups,${base}` },
      },
    },
    /** Their password is `password of UID`. */
    async add(uid, ...memberOf) {
      const mail = `${uid.replace(/\W/g, "")}@example.org`;
      const entry = {
        objectClass: "inetOrgPerson",
        uid,
        cn: uid,
        sn: uid,
        mail,
        userPassword: `password of ${uid}`,
      };
      await client.add(dnOf(uid), entry);
      for (const cn of memberOf) {
        if (!groups.has(cn))
          await client.add(`cn=${cn},ou=groups,${base}`, {
            objectClass: "groupOfNames",
            cn,
            member: manager,
          });
        groups.add(cn);
        await membership("add", cn, uid);
      }
    },
    leave: (uid, group) => membership("delete", group, uid),
    remove: (uid) => client.del(dnOf(uid)),
    async stop() {
      await client.unbind();
      if (server.exitCode === null && server.kill()) await once(server, "exit");
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
