import type { Metadata } from "next";
import type { ReactNode } from "react";
import { RolePage } from "@/components/identity/roles/role-page";

export const metadata: Metadata = { title: "Role" };

export default async function Page({ params }: { params: Promise<{ name: string }> }): Promise<ReactNode> {
  return <RolePage name={decodeURIComponent((await params).name)} />;
}
