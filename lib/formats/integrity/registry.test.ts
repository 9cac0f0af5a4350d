import fc from "fast-check";
import { expect, test } from "vitest";
import { faultOf } from "@/test/support/pki/samples";
import { generateKey } from "../keys/generate-key";
import { spkiOf } from "../keys/private-key";
import { escapePath, toRawPath } from "./escape-path";
import { readRegistry, writeRegistry } from "./registry";

const key = await generateKey({ algorithm: "RSA", bits: 2048 });
const spki = spkiOf(key);
const seeded = { seed: 7, numRuns: 200 };
const head = { algorithm: "SHA-256", createdAt: new Date("2030-01-02T03:04:05Z"), exclusions: ["*.tmp"] };
const registry = {
  ...head,
  states: new Map([
    ["é/a b", "ab".repeat(32)],
    ["link", "pipe"],
  ]),
};
const text = writeRegistry(registry, key);
const rawPath = fc.oneof(
  fc.uint8Array({ minLength: 1 }).map((bytes) => toRawPath(Buffer.from(bytes))),
  fc.string({ unit: "binary", minLength: 1 }).map(toRawPath),
);

test.each([
  ["a b/# c.txt ", "a b/# c.txt "],
  ["Grüße/日本語/🔑", "Grüße/日本語/🔑"],
  ["a\nb\r", "a\\x0ab\\x0d"],
  ["a\\x0a", "a\\\\x0a"],
  ["\u202etxt.exe", "\\xe2\\x80\\xaetxt.exe"],
  [Buffer.from("caf\xe9 \xc3\xa9 \xed\xa0\x80", "latin1"), "caf\\xe9 é \\xed\\xa0\\x80"],
])("a name is escaped only where it must be (%#)", (name, expected) => {
  expect(escapePath(toRawPath(name))).toBe(expected);
});

test("an escaped path gives its bytes back, so no two paths share one", () => {
  const restore = (path) =>
    toRawPath(path).replace(/\\(?:\\|x(..))/g, (_, hex) =>
      hex ? String.fromCharCode(Number(`0x${hex}`)) : "\\",
    );
  fc.assert(
    fc.property(rawPath, (path) => restore(escapePath(path)) === path),
    { ...seeded, numRuns: 2000 },
  );
});

test("any names come back from a registry", () => {
  fc.assert(
    fc.property(fc.array(rawPath), (paths) => {
      const states = new Map(paths.map((path) => [escapePath(path), "00"]));
      expect(readRegistry(Buffer.from(writeRegistry({ ...head, states }, key)), spki)).toMatchObject({
        ...head,
        states,
      });
    }),
    { ...seeded, numRuns: 60 },
  );
});

test.each([
  ["CRLF", Buffer.from(text.replaceAll("\n", "\r\n"))],
  ["CR", Buffer.from(text.replaceAll("\n", "\r"))],
  ["no last line end", Buffer.from(text.trimEnd())],
  ["a byte-order mark and empty lines", Buffer.from(`\ufeff${text}\n\n`)],
  ["UTF-16", Buffer.from(`\ufeff${text}`, "utf16le")],
])("a registry saved with %s is the same registry", (_, file) => {
  expect(readRegistry(file, spki)).toEqual({
    ...registry,
    sha256: readRegistry(Buffer.from(text), spki).sha256,
  });
});

test("any changed, added or removed character breaks the signature", () => {
  fc.assert(
    fc.property(
      fc.nat(text.length - 2),
      fc.constantFrom("", "x", "0", "#", "é"),
      fc.nat(1),
      (at, put, cut) => {
        const changed = text.slice(0, at) + put + text.slice(at + cut);
        fc.pre(changed !== text);
        expect(faultOf(() => readRegistry(Buffer.from(changed), spki)).code).toBe("signature_invalid");
      },
    ),
    seeded,
  );
});

test.each([{ algorithm: "EC", curve: "P-384" }, { algorithm: "Ed25519" }])(
  "an $algorithm key signs too",
  async (type) => {
    const other = await generateKey(type);
    const file = Buffer.from(writeRegistry(registry, other));
    expect(readRegistry(file, spkiOf(other))).toMatchObject(registry);
    expect(faultOf(() => readRegistry(file, spki)).code).toBe("signature_invalid");
  },
);
