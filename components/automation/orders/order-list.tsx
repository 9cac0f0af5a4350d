"use client";

import { ListChecks } from "lucide-react";
import type { ReactNode } from "react";
import { api, call } from "@/components/api/client";
import { EmptyState } from "@/components/ui/empty-state";
import { DataList } from "@/components/ui/list/data-list";
import { filterOptions } from "@/components/ui/list/filter-options";
import { type Column, NameCell } from "@/components/ui/list/table";
import { RelativeTime } from "@/components/ui/time";
import type { OrderSummary } from "@/lib/automation/orders/schema";
import { isActive, orderStates, originOf, StateBadge } from "./states";

const columns: Column<OrderSummary>[] = [
  {
    header: "Order",
    cell: (order) => <NameCell name={order.name} detail={order.error ?? `Started ${originOf(order)}`} />,
  },
  {
    header: "Started",
    from: "sm",
    className: "text-muted",
    cell: ({ createdAt }) => <RelativeTime value={createdAt} />,
  },
  { header: "State", cell: ({ state }) => <StateBadge state={state} /> },
];

const filters = [{ name: "state", label: "State", input: filterOptions("Any state", orderStates) }];

/** All orders, or those of one workflow or deployment. */
export function OrderList({ of }: { of?: Record<string, string> }): ReactNode {
  return (
    <DataList
      noun="orders"
      path="/orders"
      load={(query) => call(api.orders.$get, { query })}
      toQuery={(values) => ({ ...values, ...of })}
      filters={filters}
      columns={columns}
      keyOf={({ id }) => id}
      nameOf={({ name }) => name}
      hrefOf={({ id }) => `/orders/${id}`}
      isChanging={isActive}
      empty={
        <EmptyState icon={ListChecks} title="No orders yet">
          Each run of a workflow or deployment is an order, and keeps its logs for 90 days.
        </EmptyState>
      }
    />
  );
}
