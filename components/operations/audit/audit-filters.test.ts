import { afterEach, expect, test, vi } from "vitest";
import { withLocalDays } from "./audit-filters";

afterEach(() => vi.unstubAllEnvs());

test("a day is the reader's own, whole, also when the clocks change on it", () => {
  vi.stubEnv("TZ", "Europe/Berlin");
  expect(withLocalDays({ q: "key", from: "2026-03-29", to: "2026-03-29" })).toEqual({
    q: "key",
    from: "2026-03-28T23:00:00.000Z",
    to: "2026-03-29T22:00:00.000Z",
  });
});

test("what is no date reaches the server unchanged", () => {
  expect(withLocalDays({ from: "yesterday" })).toEqual({ from: "yesterday" });
});
