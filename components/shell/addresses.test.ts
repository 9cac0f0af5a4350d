import { expect, test } from "vitest";
import { pageAt } from "./addresses";
import { areas } from "./navigation";

test.each([
  ["/", "/", undefined],
  ["/?welcome", "/", undefined],
  ["/accounts?open=a/b#c", "/accounts", undefined],
  ["/roles/night%20shift%2F2?tab=x", "/roles/*", "night shift/2"],
  ["/roles/*", "/roles/*", "*"],
  ["/orders/7", "/orders/*", "7"],
])("%s leads to %s", (address, pattern, item) => {
  expect([pageAt(address)?.pattern, pageAt(address)?.item]).toEqual([pattern, item]);
});

test.each(["/login", "/accounts/a", "/orders", "/roles/a/b", "/roles/%E0", "//roles", "roles", ""])(
  "%j leads to no page behind the login",
  (address) => expect(pageAt(address)).toBeUndefined(),
);

test("an order is shown under Workflows, and does not need that page's permission", () => {
  expect(pageAt("/orders/7")).toMatchObject({ destination: { label: "Workflows" }, isGuarded: false });
  expect(pageAt("/deployments/shop")).toMatchObject({
    destination: { label: "Deployments" },
    isGuarded: true,
  });
});

test("the sidebar has ten entries at most, people and sign-in first", () => {
  expect(areas.length).toBeLessThanOrEqual(10);
  expect(areas.slice(0, 3).map(({ label }) => label)).toEqual(["Home", "People", "Sign-in"]);
});
