import { readFileSync } from "node:fs";
import axe from "axe-core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { accentTokens, BUILT_IN_ACCENT, readColour } from "./accent";

const css = readFileSync("app/globals.css", "utf8");

function themeOf(scheme) {
  const tokens = [...css.matchAll(/--color-([\w-]+): light-dark\((#\w+), (#\w+)\)/g)];
  return Object.fromEntries(tokens.map(([, name, light, dark]) => [name, { light, dark }[scheme]]));
}

/** By axe, which shares no code with the product. */
function contrast(...colours) {
  const { Color, getContrast } = axe.commons.color;
  const channels = (hex) => hex.match(/\w\w/g).map((pair) => Number.parseInt(pair, 16));
  return getContrast(...colours.map((hex) => new Color(...channels(hex), 1)));
}

const backgrounds = ["canvas", "surface", "raised", "sunken", "hover"].concat(
  ["accent", "danger", "warning", "success", "info"].map((tone) => `${tone}-soft`),
);
const textsOnBackgrounds = [
  ...backgrounds.map((background) => ["accent", background]),
  ...["ink", "muted"].map((text) => [text, "accent-soft"]),
  ...["accent", "accent-hover"].map((background) => ["on-accent", background]),
];

test.each(["light", "dark"])(
  "with any accent, all text keeps the contrast of WCAG AA in the %s scheme",
  (scheme) => {
    const colours = fc
      .integer({ min: 0, max: 0xffffff })
      .map((value) => `#${value.toString(16).padStart(6, "0")}`);
    const property = fc.property(colours, (colour) => {
      const theme = { ...themeOf(scheme), ...accentTokens(colour, scheme) };
      expect(
        textsOnBackgrounds.filter(([text, ground]) => !(contrast(theme[text], theme[ground]) >= 4.5)),
      ).toEqual([]);
    });
    const examples = ["#000000", "#ffffff", "#ffff00", "#0000ff", "#ff0000", "#777777"].map((colour) => [
      colour,
    ]);
    fc.assert(property, { seed: 1, numRuns: 1000, examples });
  },
);

test("a colour that is readable stays as it is", () => {
  expect(BUILT_IN_ACCENT).toBe(themeOf("light").accent);
  expect(accentTokens(BUILT_IN_ACCENT, "light").accent).toBe(BUILT_IN_ACCENT);
  expect(accentTokens("#ffff00", "dark").accent).toBe("#ffff00");
});

test.each([
  [" #0B7062 ", "#0b7062"],
  ["0b7062", "#0b7062"],
  ["#F0a", "#ff00aa"],
  ["red", undefined],
  ["#000;}body{", undefined],
])("%j is read as %s", (text, colour) => {
  expect(readColour(text)).toBe(colour);
});
