import type { Metadata } from "next";
import type { ReactNode } from "react";
import { DeploymentPage } from "@/components/automation/deployments/deployment-page";

export const metadata: Metadata = { title: "Deployment" };

export default async function Page({ params }: { params: Promise<{ name: string }> }): Promise<ReactNode> {
  return <DeploymentPage name={decodeURIComponent((await params).name)} />;
}
