import type { Metadata } from "next";
import type { ReactNode } from "react";
import { OrderPage } from "@/components/automation/orders/order-page";

export const metadata: Metadata = { title: "Order" };

export default async function Page({ params }: { params: Promise<{ id: string }> }): Promise<ReactNode> {
  return <OrderPage id={(await params).id} />;
}
