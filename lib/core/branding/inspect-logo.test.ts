import fc from "fast-check";
import { expect, test } from "vitest";
import { png } from "@/test/support/png";
import { KeysteadError } from "../errors";
import { inspectLogo } from "./inspect-logo";

/** The start, a comment, a fill byte, a progressive frame of 3 × 2, and the end. */
const jpeg = Buffer.from("ffd8 fffe00046869 ff ffc2000b080002000301011100 ffd9".replaceAll(" ", ""), "hex");

test("a PNG and a JPEG are known by their bytes", () => {
  expect(inspectLogo(png(120, 40))).toMatchObject({ type: "image/png", width: 120, height: 40 });
  expect(inspectLogo(jpeg)).toMatchObject({ type: "image/jpeg", width: 3, height: 2 });
});

test.each([
  ["an SVG", Buffer.from('<svg xmlns="http://www.w3.org/2000/svg" onload="alert(1)"/>'), /PNG or a JPEG/],
  [
    "a page behind PNG's signature",
    Buffer.concat([png(1, 1).subarray(0, 8), Buffer.from("<script>1</script>")]),
    /damaged/,
  ],
  ["half a PNG", png(8, 8).subarray(0, -12), /damaged/],
  ["half a JPEG", jpeg.subarray(0, -2), /damaged/],
  ["an empty picture", png(0, 8), /damaged/],
  ["too many pixels", png(2049, 1), /2049 × 1 pixels/],
  ["too many bytes", Buffer.concat([png(1, 1), Buffer.alloc(256 * 1024)]), /257 KiB/],
])("%s is refused", (_, bytes, reason) => {
  expect(() => inspectLogo(bytes)).toThrow(reason);
});

test("a changed or cut file is read or refused, and never trips the reader", () => {
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 4 });
  const property = fc.property(fc.constantFrom(png(4, 4), jpeg), edits, fc.nat(80), (file, changes, cut) => {
    const bytes = Buffer.from(file);
    for (const [place, value] of changes) bytes[place % bytes.length] = value;
    try {
      return inspectLogo(bytes.subarray(0, cut)).width > 0;
    } catch (error) {
      return error instanceof KeysteadError;
    }
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});
