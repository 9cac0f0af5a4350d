import { expect, test } from "vitest";
import { Masker } from "./masking";

test("once its list is full, a masker hides everything rather than miss a secret", () => {
  const masker = new Masker([]);
  masker.add("tiger-77");
  expect(masker.text("a tiger-77\n")).toBe("a ********\n");
  masker.addNamed({ x_token: Array.from({ length: 2000 }, (_, n) => `line ${n}`).join("\n") });
  masker.add("lion-88");
  expect(masker.text("a lion-88\nb\n")).toBe("********\n********\n");
});
