import { readFileSync } from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { examineFile } from "@/lib/formats/files/examine-file";
import { sha256 } from "@/lib/formats/fingerprint";
import { spkiOf } from "@/lib/formats/keys/private-key";
import { reportedFormat } from "@/lib/formats/keystore/formats";
import { unlock } from "@/lib/formats/keystore/locking";
import { readKeystore } from "@/lib/formats/keystore/read-keystore";
import { writeKeystore } from "@/lib/formats/keystore/write-keystore";
import { sameName } from "@/lib/formats/names/name";
import { parseName } from "@/lib/formats/names/parse-name";

const read = (...parts) => readFileSync(path.join(process.env.CORPUS_DIR, ...parts));
const manifest = JSON.parse(read("keystores/manifest.json"));
const ofKind = (...kinds) => manifest.filter(({ kind }) => kinds.includes(kind));
const examine = ({ file, password }) =>
  examineFile(read("keystores", file), { password: password ?? undefined }, new Date()).items;
const byAlias = (entries) => entries.toSorted((a, b) => String(a.alias).localeCompare(b.alias));

describe("public keystores", () => {
  test.each(ofKind("keystore"))("$file reads as its manifest says, and survives a save", (expected) => {
    const store = readKeystore(read("keystores", expected.file), expected.password);
    const entries = unlock(store.entries, (alias) => [expected.keyPasswords[alias] ?? expected.password]);
    const named = expected.entries.every(({ alias }) => alias !== null);
    const summarise = (list) =>
      byAlias(
        list.map(({ alias, type, chain, key }) => ({
          alias: named ? alias : null,
          type,
          chainSha256: chain.map((certificate) => certificate.sha256),
          ...(type === "key" && { spkiSha256: sha256(spkiOf(key)) }),
        })),
      );
    expect(reportedFormat(store.format)).toBe(expected.format);
    expect(summarise(entries)).toEqual(byAlias(expected.entries));

    const saved = readKeystore(
      writeKeystore(entries, { format: store.format, password: "changeit" }),
      "changeit",
    );
    expect(summarise(unlock(saved.entries, () => ["changeit"]))).toEqual(byAlias(expected.entries));
  });

  test.each(ofKind("keystore"))("$file refuses a wrong password", ({ file }) => {
    expect(() => readKeystore(read("keystores", file), "not the password")).toThrow(/password is wrong/);
  });
});

describe("public keys, certificates, requests and CRLs", () => {
  test.each(ofKind("key"))("$file holds its key", (expected) => {
    expect(examine(expected)).toMatchObject(
      expected.entries.map(({ spkiSha256 }) => ({ kind: "key", spkiSha256 })),
    );
  });

  test.each(ofKind("certificates"))("$file holds its certificates", (expected) => {
    const certificates = examine(expected).filter(({ kind }) => kind === "certificate");
    expect(certificates.map((item) => item.sha256)).toEqual(
      expected.entries.flatMap((entry) => entry.chainSha256),
    );
  });

  test.each(ofKind("csr"))("$file holds its request", (expected) => {
    const { subject, signatureValid, spkiSha256 } = expected;
    expect(examine(expected)).toMatchObject([{ kind: "csr", subject, signatureValid, spkiSha256 }]);
  });

  test.each(ofKind("crl"))("$file holds its revocations", (expected) => {
    expect(examine(expected)).toMatchObject([
      { kind: "crl", issuer: expected.issuer, revokedSerials: expected.revokedSerials },
    ]);
  });

  test("the manifest has no kind of file that goes unread", () => {
    expect(ofKind("keystore", "key", "certificates", "csr", "crl")).toEqual(manifest);
  });
});

describe("distinguished names", () => {
  const rows = read("distinguished-names.tsv")
    .toString()
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => line.split("\t"));

  test.each(rows.filter(([equal]) => equal !== "invalid"))("%s: %s and %s", (equal, first, second) => {
    expect(String(sameName(parseName(first), parseName(second)))).toBe(equal);
  });

  test.each(rows.filter(([equal]) => equal === "invalid"))(
    "%s for Java, and accepted here: %s and %s",
    (_, first, second) => {
      expect(sameName(parseName(first), parseName(second))).toBe(!second.startsWith("/"));
    },
  );
});
