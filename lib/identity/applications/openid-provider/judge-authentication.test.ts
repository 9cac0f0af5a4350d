import { expect, test } from "vitest";
import { judgeAuthentication } from "./judge-authentication";

const login = { accountId: "own", signedInAt: new Date(100_000) };
const none = { promptsLogin: false, maxAge: Number.NaN, askedAt: Number.NaN, hintedAccountId: undefined };

test.each([
  ["no demand", {}, "accepted"],
  ["prompt=login", { promptsLogin: true }, "sign-in"],
  ["prompt=login, met since it was asked", { promptsLogin: true, askedAt: 90_000 }, "accepted"],
  ["prompt=login, asked and not met", { promptsLogin: true, askedAt: 110_000 }, "sign-in"],
  ["a max_age that it just meets", { maxAge: 60 }, "accepted"],
  ["a shorter max_age", { maxAge: 59 }, "sign-in"],
  ["max_age=0, met since it was asked", { maxAge: 0, askedAt: 100_000 }, "accepted"],
  ["a hint of this account", { hintedAccountId: "own" }, "accepted"],
  ["a hint of another account", { hintedAccountId: "other" }, "sign-in"],
  [
    "that hint, after the wrong person signed in again",
    { hintedAccountId: "other", askedAt: 90_000 },
    "other-account",
  ],
])("a login of a minute ago, for a request with %s", (_, demands, verdict) => {
  expect(judgeAuthentication(login, new Date(160_000), { ...none, ...demands })).toBe(verdict);
});
