import { expect, onTestFinished, test } from "vitest";
import { requestFrom } from "@/test/support/pki/authorities";
import { faultOf } from "@/test/support/pki/samples";
import { workbench } from "@/test/support/pki/workbench";
import { formatName } from "../names/name";
import { readRequestFile } from "./read-objects";

test("a request that is pasted twice is read, and two different ones are refused", () => {
  const bench = workbench();
  onTestFinished(bench.remove);
  const [first, second] = ["/CN=first", "/CN=second"].map((subject) => requestFrom(bench, subject));
  expect(formatName(readRequestFile(Buffer.from(first + first)).subject)).toBe("CN=first");
  expect(faultOf(() => readRequestFile(Buffer.from(first + second))).code).toBe("wrong_contents");
});
