import type { Metadata } from "next";

export { CancelRecoveryPage as default } from "@/components/identity/lost-key/cancel-recovery-page";

export const metadata: Metadata = { title: "Cancel a recovery" };
