import { expect, test } from "vitest";
import { sectionsInOrder } from "@/lib/core/configuration/section";
import { emitterOf } from "@/lib/core/events/emitter";
import { answersTo, answerTo, fill } from "@/lib/core/hooks";
import { features, hooks } from "@/lib/features";

test("each event belongs to one feature, and is named area.what_happened", () => {
  const names = features.flatMap(({ events = {} }) => Object.keys(events));
  expect(names).toContain("registration.approved");
  expect(names.filter((name, index) => names.indexOf(name) !== index)).toEqual([]);
  expect(names.filter((name) => !/^[a-z_-]+\.[a-z_]+$/.test(name))).toEqual([]);
});

test("an event that is not in the list is refused before anything is written", async () => {
  await expect(emitterOf({})(null, null, "host.created", null)).rejects.toThrow(/not in this feature's list/);
});

test("a configuration file keeps its order of sections, whatever the order of the features", () => {
  expect(sectionsInOrder({ hooks }).map(({ key }) => key)).toEqual([
    "settings",
    "branding",
    "roles",
    "mailConnections",
    "mailTemplates",
    "services",
    "applications",
    "reminders",
  ]);
});

test("a hook gets its own answers in order, and one that needs exactly one never goes without", () => {
  const [asked, other] = [{ name: "asked" }, { name: "other" }];
  const ctx = { hooks: [fill(asked, 1), fill(other, 2), fill(asked, 3)] };
  expect(answersTo(ctx, asked)).toEqual([1, 3]);
  expect(answerTo(ctx, other)).toBe(2);
  expect(() => answerTo(ctx, asked)).toThrow('Exactly one feature must fill the hook "asked".');
  expect(() => answerTo({ hooks: [] }, other)).toThrow('Exactly one feature must fill the hook "other".');
});
