import { SECOND } from "@/lib/core/clock";
import type { Feature } from "@/lib/core/feature-definition";
import { every } from "@/lib/core/feature-definition";
import { fill } from "@/lib/core/hooks";
import { mailTemplates } from "@/lib/notifications";
import { events } from "./events";
import { failedOrderMail, notices } from "./notices";
import { purgeOldOrders } from "./purge-old-orders";
import { startRunner } from "./runner";
import { search } from "./search";
import { startTriggeredOrders } from "./triggers";

export const orders: Feature = {
  tables: ["Order", "OrderStep"],
  events,
  notices,
  hooks: [fill(mailTemplates, [failedOrderMail])],
  jobs: [startRunner, every(5 * SECOND, "workflow triggers", startTriggeredOrders)],
  purgeExpired: purgeOldOrders,
  search,
};
