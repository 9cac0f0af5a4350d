import { expect, test } from "vitest";
import { destinationAt, sidebarEntryAt } from "./navigation";

test("an order is shown under Workflows, and does not need that page's permission", () => {
  expect(sidebarEntryAt("/orders/7")?.label).toBe("Workflows");
  expect(destinationAt("/orders/7")).toBeUndefined();
  expect(sidebarEntryAt("/deployments/shop")?.label).toBe("Deployments");
});
