import { expect, test } from "vitest";
import { dueAt, nextWork } from "./schedule";

const day = (number) => new Date(Date.UTC(2031, 0, 1) + number * 86_400_000);

test.each([
  [365, 30, 335],
  [90, 30, 60],
  [30, 30, 20],
  [1.5, 30, 1],
])("a certificate of %d days, renewed %d days ahead, is due on day %d", (days, renewDays, due) => {
  expect(dueAt({ notBefore: day(0), notAfter: day(days) }, { settings: { renewDays } })).toEqual(day(due));
});

test.each([
  ["does nothing before the renewal is due", { today: 59 }, undefined],
  ["renews on the day", { today: 60 }, "if-due"],
  ["does not repeat a failed renewal within a day", { today: 60.9, tried: 60 }, undefined],
  ["repeats it after a day", { today: 61, tried: 60 }, "if-due"],
  ["is not held up by the renewal of the certificate before", { today: 60, tried: 59.5 }, "if-due"],
  ["deploys a certificate that someone has replaced", { today: 10, digest: "other" }, "no"],
  ["does so too while a renewal waits for its retry", { today: 60.5, tried: 60, digest: "other" }, "no"],
  ["leaves a certificate that it cannot renew", { today: 400, due: null }, undefined],
])("an automatic deployment %s", (_, { today, tried, digest = "seen", due = day(60) }, work) => {
  const deployment = { renewalTriedAt: tried ? day(tried) : null, seenContent: "seen" };
  expect(nextWork(deployment, { due, digest }, day(today))).toBe(work);
});
