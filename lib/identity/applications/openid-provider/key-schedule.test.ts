import { expect, test } from "vitest";
import { keysToPublish, successorStart } from "./key-schedule";

const day = (number) => new Date(Date.UTC(2031, 0, 1 + number));
const rows = [
  { id: "new", signsFrom: day(90) },
  { id: "old", signsFrom: day(0) },
];

test.each([
  [-1, "old signing, new next"],
  [89, "old signing, new next"],
  [90, "new signing, old retired"],
  [96, "new signing, old retired"],
  [97, "new signing"],
])("on day %i the published keys are: %s", (today, published) => {
  expect(
    keysToPublish(rows, day(today))
      .map(({ id, state }) => `${id} ${state}`)
      .join(", "),
  ).toBe(published);
});

test.each([
  [88, undefined],
  [89, day(90)],
  [200, day(201)],
])("on day %i of a key, its successor is published a day ahead, or not yet", (today, start) => {
  expect(successorStart(day(0), day(today))).toEqual(start);
});
