import { expect, test } from "vitest";
import { brokenImportRules } from "./import-rules";

const features = ["lib/pki/tls/feature.ts", "lib/pki/acme/feature.ts"];

/** Each case stands in a source that has two features, and the files that the case imports. */
function faultsOf(files) {
  const imports = Object.entries({ "lib/features.ts": features, ...files }).map(([file, targets]) => [
    file,
    targets.map((target) => ({ target: target.replace("type ", ""), typeOnly: target.startsWith("type ") })),
  ]);
  const targets = imports
    .flatMap(([, list]) => list.map(({ target }) => target))
    .filter((name) => name.startsWith("lib/"));
  return brokenImportRules(new Map([...targets.map((file) => [file, []]), ...imports]));
}

test.each([
  [
    "a downward import",
    { "lib/api/a.ts": ["lib/pki/tls/index.ts", "lib/core/b.ts", "lib/formats/x509/c.ts"] },
  ],
  ["another feature's schema", { "lib/pki/acme/a.ts": ["lib/pki/tls/check/schema.ts"] }],
  ["a feature's own inner file", { "lib/pki/acme/a.ts": ["lib/pki/acme/b/c.ts", "lib/pki/acme/events.ts"] }],
  [
    "a page that takes a type from server code",
    { "app/page.tsx": ["type lib/api/a.ts"], "lib/api/a.ts": ["hono"] },
  ],
  [
    "a page that takes shared code",
    { "app/page.tsx": ["lib/pki/tls/shared.ts", "react"], "lib/pki/tls/shared.ts": ["zod"] },
  ],
])("%s is allowed", (_, files) => {
  expect(faultsOf(files)).toEqual([]);
});

test.each([
  ["an upward import, even of a type", { "lib/core/a.ts": ["type lib/pki/tls/index.ts"] }, /higher layer/],
  [
    "another feature's inner file",
    { "lib/pki/acme/a.ts": ["lib/pki/tls/b.ts"] },
    /private.*lib\/pki\/tls\/index.ts/,
  ],
  ["a type from an inner file", { "components/a.tsx": ["type lib/pki/tls/b.ts"] }, /private/],
  ["an inner index", { "lib/api/a.ts": ["lib/pki/tls/check/index.ts"] }, /private/],
  ["another feature's declaration", { "lib/api/a.ts": ["lib/pki/tls/feature.ts"] }, /only lib\/features.ts/],
  [
    "another feature's events",
    { "lib/pki/tls/a.ts": ["lib/core/events/events.ts"] },
    /events of another feature/,
  ],
  ["an audit row without an event", { "lib/pki/tls/a.ts": ["lib/core/audit/audit.ts"] }, /`emit`/],
  [
    "a second list of events",
    { "lib/pki/tls/a.ts": ["lib/core/events/emitter.ts"] },
    /Add the event to that list/,
  ],
  [
    "a feature that is not listed",
    { "lib/pki/issuers/a.ts": [] },
    /does not list lib\/pki\/issuers\/feature.ts/,
  ],
  ["a folder that is not on the map", { "lib/utils/a.ts": [] }, /in no layer/],
  [
    "a cycle of files",
    { "lib/core/a.ts": ["lib/core/b.ts"], "lib/core/b.ts": ["lib/core/a.ts"] },
    /Cycle: lib\/core\/[ab]/,
  ],
  [
    "a cycle of types",
    { "lib/core/a.ts": ["type lib/core/b.ts"], "lib/core/b.ts": ["type lib/core/a.ts"] },
    /Cycle: lib\/core\/[ab]/,
  ],
  [
    "a cycle of features, even through a type",
    { "lib/pki/tls/a.ts": ["lib/pki/acme/index.ts"], "lib/pki/acme/b.ts": ["type lib/pki/tls/index.ts"] },
    /Cycle: lib\/pki\/\w+ → lib\/pki\/\w+ →/,
  ],
  [
    "standalone code that reaches a use case",
    {
      "lib/pki/tls/standalone.ts": ["lib/pki/acme/index.ts"],
      "lib/pki/acme/index.ts": ["lib/pki/acme/events.ts"],
      "lib/pki/acme/events.ts": ["lib/core/events/emitter.ts"],
    },
    /standalone.ts reaches code that needs the portal's database/,
  ],
  [
    "a page that reaches server code",
    {
      "components/x.tsx": ["lib/pki/tls/shared.ts"],
      "lib/pki/tls/shared.ts": ["lib/core/b.ts"],
      "lib/core/b.ts": ["node:crypto"],
    },
    /components\/x.tsx reaches node:crypto/,
  ],
])("%s is refused", (_, files, fault) => {
  expect(faultsOf(files)).toEqual([expect.stringMatching(fault)]);
});
