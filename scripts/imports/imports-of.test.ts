import { expect, test } from "vitest";
import { importsOf } from "./imports-of";

test.each([
  ['import { a } from "./b";', false],
  ['import "./b";', false],
  ['export { a } from "./b";', false],
  ['export * from "./b";', false],
  ['async function load() { return (await import("./b")).a; }', false],
  ['import type { A } from "./b";', true],
  ['export type { A } from "./b";', true],
  ['export type * as B from "./b";', true],
  ['export interface A { b: import("./b").B }', true],
  ['type A = typeof import("./b").a;', true],
])("%s counts as an import (of a type only: %s)", (source, typeOnly) => {
  expect(importsOf("a.ts", source)).toEqual([{ target: "./b", typeOnly }]);
});

test("a computed path is refused, since it could lead anywhere", () => {
  expect(() => importsOf("a.ts", "const load = (name) => import(name);")).toThrow(/computed/);
});
