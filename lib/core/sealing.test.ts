import fc from "fast-check";
import { expect, test } from "vitest";
import { createSealer } from "./sealing";

const sealer = createSealer(Buffer.alloc(32, 1));
const place = "Table.column:1";

test("what is sealed opens again, and no changed or missing byte goes unnoticed", () => {
  const property = fc.property(fc.uint8Array(), fc.nat(), (secret, position) => {
    const sealed = sealer.seal(place, secret);
    expect(sealer.open(place, sealed)).toEqual(Buffer.from(secret));
    expect(() => sealer.open(place, sealed.subarray(0, position % sealed.length))).toThrow(/does not open/);
    sealed[position % sealed.length] ^= 1;
    expect(() => sealer.open(place, sealed)).toThrow(/does not open/);
  });
  fc.assert(property, { seed: 1 });
});

test("a sealed value opens neither in another row nor under another key", () => {
  const sealed = sealer.seal(place, "secret");
  expect(() => sealer.open("Table.column:2", sealed)).toThrow(/does not open/);
  expect(() => createSealer(Buffer.alloc(32, 2)).open(place, sealed)).toThrow(/does not open/);
});

test("the stored format does not change", () => {
  expect(
    sealer
      .open(place, Buffer.from("AVj/b1dmQ/uBwpNol8O3ENgRVswaEo66XBoXUpsN6pPvMhp50vg8P/8Kcw==", "base64"))
      .toString(),
  ).toBe("secret");
});
