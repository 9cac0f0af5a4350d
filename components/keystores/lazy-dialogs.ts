"use client";

// A store's page has many dialogs, and loads each when it is opened.
import dynamic from "next/dynamic";

const loading = (): null => null;

export const CertifyDialog = dynamic(
  async () => (await import("@/components/authorities/certify-dialog")).CertifyDialog,
  { loading },
);
export const CertreqDialog = dynamic(async () => (await import("./request-dialogs")).CertreqDialog, {
  loading,
});
export const CopyDialog = dynamic(async () => (await import("./entry-dialogs")).CopyDialog, { loading });
export const EditStoreDialog = dynamic(async () => (await import("./store-dialogs")).EditStoreDialog, {
  loading,
});
export const ExportKeyDialog = dynamic(async () => (await import("./export-dialogs")).ExportKeyDialog, {
  loading,
});
export const ExportStoreDialog = dynamic(async () => (await import("./export-dialogs")).ExportStoreDialog, {
  loading,
});
export const GenerateDialog = dynamic(async () => (await import("./generate-dialog")).GenerateDialog, {
  loading,
});
export const ImportEntriesDialog = dynamic(
  async () => (await import("./import-dialogs")).ImportEntriesDialog,
  { loading },
);
export const RenameDialog = dynamic(async () => (await import("./entry-dialogs")).RenameDialog, { loading });
export const RenewDialog = dynamic(async () => (await import("./request-dialogs")).RenewDialog, { loading });
export const ReplyDialog = dynamic(async () => (await import("./import-dialogs")).ReplyDialog, { loading });
export const RequestDialog = dynamic(async () => (await import("./request-dialogs")).RequestDialog, {
  loading,
});
export const TrustedDialog = dynamic(async () => (await import("./import-dialogs")).TrustedDialog, {
  loading,
});
