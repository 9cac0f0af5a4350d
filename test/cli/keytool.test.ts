import { afterAll, describe, expect, test } from "vitest";
import { workbench } from "../support/pki/workbench";

const bench = workbench();
afterAll(bench.remove);
const env = { PW: "changeit" };
const ours = (line, input = "") => bench.keystead(`keystore ${line}`, { env, input });
const attempt = (line, input = "") => bench.tryKeystead(`keystore ${line}`, { env, input });

describe("a refused command leaves the store as it was", () => {
  const store = "-keystore kept.p12 -storepass changeit";
  ours(`genkeypair -dname CN=x -keyalg EC ${store}`);

  test.each([
    [`genkeypair -dname CN=y -keyalg EC ${store}`, 2, /already an entry "mykey"/],
    [`genkeypair -alias b -dname CN=y -keysize 1024 ${store}`, 1, /2048 to 16384 bits/],
    [`genkeypair -alias b -dname CN=y -ext ku=key ${store}`, 1, /"key" should be one of/],
    [`genkeypair -alias b -dname C=Germany -keyalg EC ${store}`, 1, /two-letter code/],
    [`genkeypair -alias b -dname CN=y -startdate 2030/02/31 ${store}`, 1, /-startdate/],
    [`delete ${store}`, 1, /--alias/],
    [`delete -alias other ${store}`, 2, /no entry "other". The store holds "mykey"/],
    ["delete -alias mykey -keystore kept.p12 -storepass:env UNSET", 1, /UNSET is not set/],
    ["delete -alias mykey -keystore kept.p12 -storepass wrong", 2, /password is wrong/],
  ])("%s", (line, status, message) => {
    const before = bench.read("kept.p12");
    expect(attempt(line)).toMatchObject({ status, stderr: expect.stringMatching(message) });
    expect(bench.read("kept.p12")).toEqual(before);
  });
});
