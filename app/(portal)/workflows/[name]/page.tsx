import type { Metadata } from "next";
import type { ReactNode } from "react";
import { WorkflowPage } from "@/components/automation/workflows/workflow-page";

export const metadata: Metadata = { title: "Workflow" };

export default async function Page({ params }: { params: Promise<{ name: string }> }): Promise<ReactNode> {
  return <WorkflowPage name={decodeURIComponent((await params).name)} />;
}
