import { expect, test } from "vitest";
import { isCurrent, revocationFault, stateInCrl } from "./revocation-rules";

test.each([
  ["", undefined],
  ["optional good", undefined],
  ["optional unknown", undefined],
  ["optional revoked", "revoked"],
  ["required good", undefined],
  ["required unknown", "status_unknown"],
  ["required good, optional revoked", "revoked"],
  ["required unknown, optional revoked", "revoked"],
  ["required unknown, optional good", "status_unknown"],
  ["required good, required unknown", "status_unknown"],
])("sources that answer [%s] give the fault %s", (text, code) => {
  const answers = [...text.matchAll(/(\w+) (\w+)/g)].map(([, demand, state]) => ({
    name: "OCSP",
    demand,
    state,
  }));
  expect(revocationFault("agent", answers)?.code).toBe(code);
});

const minute = (number) => new Date(Date.UTC(2031, 0, 1, 0, number));

test.each([
  ["within its period", 0, 60, 30, true],
  ["from a clock that is five minutes ahead", 5, 60, 0, true],
  ["from further in the future", 6, 60, 0, false],
  ["five minutes after its end", 0, 60, 65, true],
  ["later than that", 0, 60, 66, false],
  ["without an end, for a day", 0, null, 24 * 60, true],
  ["without an end, for longer", 0, null, 24 * 60 + 6, false],
])("an answer %s", (_, from, until, now, counts) => {
  expect(isCurrent({ thisUpdate: minute(from), nextUpdate: until && minute(until) }, minute(now))).toBe(
    counts,
  );
});

test.each([
  [undefined, "0a", false, "revoked"],
  [undefined, "0b", false, "good"],
  ["authorities", "0b", false, "good"],
  ["authorities", "0b", true, "unknown"],
  ["holders", "0b", false, "unknown"],
  ["holders", "0a", false, "revoked"],
])(
  "a CRL that lists 0a and omits %s, asked for %s (a CA: %s), says %s (RFC 5280 §5.2.5)",
  (omits, serial, isCa, state) => {
    expect(stateInCrl({ serials: new Set(["0a"]), omits }, serial, isCa)).toBe(state);
  },
);
