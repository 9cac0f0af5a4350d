import { createHash, createHmac } from "node:crypto";

// A host key is its SSH wire form in base64, as in the third field of a known_hosts line.

/** As `ssh-keygen -l` prints it. */
export function fingerprintOf(key: string): string {
  return `SHA256:${createHash("sha256").update(key, "base64").digest("base64").replace(/=+$/, "")}`;
}

export function typeOf(key: string): string {
  const bytes = Buffer.from(key, "base64");
  return bytes.length < 4 ? "" : bytes.toString("latin1", 4, 4 + bytes.readUInt32BE());
}

function matchesPattern(pattern: string, name: string): boolean {
  const [, version, salt = "", digest] = pattern.split("|");
  if (version === "1")
    return createHmac("sha1", Buffer.from(salt, "base64")).update(name).digest("base64") === digest;
  // The positions in the name that the pattern can have reached; a regular expression could backtrack for ever.
  let reached = [0];
  for (const sign of pattern.toLowerCase()) {
    const [first] = reached;
    if (first === undefined) return false;
    reached =
      sign === "*"
        ? Array.from({ length: name.length - first + 1 }, (_, offset) => first + offset)
        : reached.filter((at) => at < name.length && (sign === "?" || name[at] === sign)).map((at) => at + 1);
  }
  return reached.includes(name.length);
}

/** The keys that a known_hosts file (sshd(8)) gives this host, less those that it revokes. */
export function knownKeys(knownHosts: string, host: string, port: number): string[] {
  const name = (port === 22 ? host : `[${host}]:${port}`).toLowerCase();
  const lines = knownHosts.split(/[\r\n]+/).map((line) => line.trim().split(/\s+/));
  const revoked = lines.filter(([marker]) => marker === "@revoked").map(([, , , key]) => key);
  return lines.flatMap(([hosts = "", , key]) => {
    if (!key || /^[#@]/.test(hosts) || revoked.includes(key)) return [];
    const hits = hosts.split(",").filter((pattern) => matchesPattern(pattern.replace(/^!/, ""), name));
    return hits.length > 0 && !hits.some((pattern) => pattern.startsWith("!")) ? [key] : [];
  });
}
