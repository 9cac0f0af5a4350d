import { expect, test } from "vitest";
import { judgeLogin, loginPaths } from "./policy";

/** "a!" is required, "a-" disabled, "x2" a second factor, and "a>x" names x as its second factor. */
function servicesOf(text) {
  return text.split(" ").map((word, ordering) => ({
    id: word[0],
    ordering,
    required: word.includes("!"),
    disabled: word.includes("-"),
    secondFactor: word.includes("2"),
    secondFactorServiceId: word.split(">")[1] ?? null,
  }));
}

const idsOf = (services) => services.map(({ id }) => id).join("");

test.each([
  ["any one service is enough, in order", "a b c", "a b c"],
  ["disabled services and second factors never come first", "a- x2 b", "b"],
  ["a required service shuts out the others", "a b! c", "b"],
  ["every required service must pass, in order", "a! b c!", "ac"],
  ["a disabled service is not required", "a!- b c", "b c"],
  ["a second factor follows its service", "x2 a>x b", "ax b"],
  ["each required service brings its second factor", "a!>x b!>y x2 y2", "axby"],
  ["a shared second factor is passed once", "a!>x b!>x x2", "axb"],
  ["the second factor of a service that is shut out is not needed", "a>x b! x2", "b"],
  ["without a first step there is no login", "a- x2", ""],
])("%s", (_, services, paths) => {
  expect(loginPaths(servicesOf(services)).map(idsOf).join(" ")).toBe(paths);
});

test.each([
  ["a second factor alone", "a>x x2", "x", "a"],
  ["a disabled service", "a- b", "a", "b"],
  ["a service that is not required", "a b!", "a", "b"],
  ["the second of two required services", "a! b!", "b", "a"],
  ["another service in place of the second factor", "a>x b x2", "ab", "x"],
])("passing %s completes nothing", (_, services, passed, next) => {
  const verdict = judgeLogin(servicesOf(services), [...passed]);
  expect([verdict.status, idsOf(verdict.next)]).toEqual(["continue", next]);
});

test("in every arrangement of three services and a second factor, exactly the logins that the rules allow pass", () => {
  const traits = ["", "!", "-", ">x", "!>x", "!-"];
  const arrangements = traits.flatMap((a) =>
    traits.flatMap((b) => traits.map((c) => `a${a} b${b} c${c} x2`)),
  );
  const subsets = Array.from({ length: 16 }, (_, bits) =>
    [..."abcx"].filter((_, at) => bits & (1 << at)).join(""),
  );
  for (const text of arrangements) {
    const services = servicesOf(text);
    const enabled = services.filter((service) => !service.disabled && service.id !== "x");
    const required = enabled.filter((service) => service.required);
    for (const passed of subsets) {
      const isMet = ({ id, secondFactorServiceId }) =>
        passed.includes(id) && (!secondFactorServiceId || passed.includes("x"));
      const isAllowed =
        required.length > 0
          ? required.every(isMet)
          : enabled.some((one) => one.id === passed[0] && isMet(one));
      expect(judgeLogin(services, [...passed]).status, `${passed} of ${text}`).toBe(
        isAllowed ? "passed" : "continue",
      );
    }
  }
});
