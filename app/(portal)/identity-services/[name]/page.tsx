import type { Metadata } from "next";
import type { ReactNode } from "react";
import { ServicePage } from "@/components/identity/services/service-page";

export const metadata: Metadata = { title: "Identity service" };

export default async function Page({ params }: { params: Promise<{ name: string }> }): Promise<ReactNode> {
  return <ServicePage name={decodeURIComponent((await params).name)} />;
}
