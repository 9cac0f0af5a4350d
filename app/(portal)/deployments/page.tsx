import type { Metadata } from "next";

export { DeploymentsPage as default } from "@/components/automation/deployments/deployments-page";

export const metadata: Metadata = { title: "Deployments" };
