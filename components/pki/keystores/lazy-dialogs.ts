"use client";

import { onDemand } from "@/components/ui/on-demand";

export const CertifyDialog = onDemand(
  () => import("@/components/pki/authorities/certify-dialog"),
  "CertifyDialog",
);
export const CertreqDialog = onDemand(() => import("./request-dialogs"), "CertreqDialog");
export const CopyDialog = onDemand(() => import("./entry-dialogs"), "CopyDialog");
export const EditStoreDialog = onDemand(() => import("./store-dialogs"), "EditStoreDialog");
export const ExportKeyDialog = onDemand(() => import("./export-dialogs"), "ExportKeyDialog");
export const ExportStoreDialog = onDemand(() => import("./export-dialogs"), "ExportStoreDialog");
export const GenerateDialog = onDemand(() => import("./generate-dialog"), "GenerateDialog");
export const ImportEntriesDialog = onDemand(() => import("./import-dialogs"), "ImportEntriesDialog");
export const RenameDialog = onDemand(() => import("./entry-dialogs"), "RenameDialog");
export const RenewDialog = onDemand(() => import("./request-dialogs"), "RenewDialog");
export const ReplyDialog = onDemand(() => import("./import-dialogs"), "ReplyDialog");
export const RequestDialog = onDemand(() => import("./request-dialogs"), "RequestDialog");
export const TrustedDialog = onDemand(() => import("./import-dialogs"), "TrustedDialog");
