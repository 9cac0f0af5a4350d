import type { Metadata } from "next";

export { WorkflowsPage as default } from "@/components/automation/workflows/workflows-page";

export const metadata: Metadata = { title: "Workflows" };
