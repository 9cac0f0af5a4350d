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

test.each(["same", "x"])("a secret's last line is hidden after any number of lines that say %s", (line) => {
  const masker = new Masker([]);
  masker.add(`${`${line}\n`.repeat(5000)}lion-88`);
  expect(masker.text("a lion-88\n")).toBe("a ********\n");
});
