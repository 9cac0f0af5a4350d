"use client";

import {
  FileInput,
  FileSignature,
  KeyRound,
  Landmark,
  ListX,
  Plus,
  Power,
  PowerOff,
  RefreshCw,
  Trash2,
} from "lucide-react";
import { type ComponentType, type ReactNode, useState } from "react";
import { call } from "@/components/api/client";
import { useCan } from "@/components/identity/session/me";
import { Button } from "@/components/ui/button";
import { useConfirm } from "@/components/ui/confirm";
import { ActionsMenu, Menu } from "@/components/ui/menu";
import { navigate } from "@/components/ui/navigate";
import { onDemand } from "@/components/ui/on-demand";
import { useAskedAction } from "@/components/ui/url-state";
import type { AuthorityView } from "@/lib/pki/authorities/schema";
import { type AuthorityDialogProps, authorityRoutes } from "./use-authorities";

const CrlDialog = onDemand(() => import("./authority-dialogs"), "CrlDialog");
const ExportKeyDialog = onDemand(() => import("./authority-dialogs"), "ExportKeyDialog");
const OfflineDialog = onDemand(() => import("./authority-dialogs"), "OfflineDialog");
const OnlineDialog = onDemand(() => import("./authority-dialogs"), "OnlineDialog");
const RenewAuthorityDialog = onDemand(() => import("./authority-dialogs"), "RenewAuthorityDialog");
const ReplyDialog = onDemand(() => import("./authority-dialogs"), "ReplyDialog");
const CreateAuthorityDialog = onDemand(() => import("./create-dialogs"), "CreateAuthorityDialog");
const FromRequestDialog = onDemand(() => import("./issue-dialogs"), "FromRequestDialog");
const SignSubordinateDialog = onDemand(() => import("./issue-dialogs"), "SignSubordinateDialog");
const WithKeyDialog = onDemand(() => import("./issue-dialogs"), "WithKeyDialog");

function SubordinateDialog({ authority, onClose }: AuthorityDialogProps): ReactNode {
  return <CreateAuthorityDialog parent={authority.name} onClose={onClose} />;
}

export function AuthorityActions({ authority }: { authority: AuthorityView }): ReactNode {
  const [Dialog, setDialog] = useState<ComponentType<AuthorityDialogProps>>();
  const show = (dialog: ComponentType<AuthorityDialogProps>) => (): void => setDialog(() => dialog);
  const confirm = useConfirm();
  const can = useCan();
  const { name, status, hasKey, certificate } = authority;
  const manages = can("pki:authorities:manage");
  const isCertified = certificate !== null;
  useAskedAction("issue", status === "active" && can("pki:authorities:issue-keys"), () =>
    setDialog(() => WithKeyDialog),
  );

  function remove(): void {
    confirm({
      title: `Delete ${name}?`,
      consequence:
        "Its private key, its records and its CRL will be gone for good. If its parent CA is online, its certificate is revoked too.",
      action: "Delete authority",
      done: `Deleted ${name}`,
      async run(): Promise<void> {
        await call(authorityRoutes.$delete, { param: { name } });
        navigate("/authorities");
      },
    });
  }

  const issuing = [
    can("pki:authorities:issue") && {
      label: "From a request",
      icon: FileSignature,
      onSelect: show(FromRequestDialog),
    },
    can("pki:authorities:issue-keys") && {
      label: "With a new private key",
      icon: KeyRound,
      onSelect: show(WithKeyDialog),
    },
    manages && { label: "A subordinate authority", icon: Landmark, onSelect: show(SubordinateDialog) },
    manages && {
      label: "For a CA that runs elsewhere",
      icon: Landmark,
      onSelect: show(SignSubordinateDialog),
    },
  ];
  const signs = hasKey && isCertified;
  const changes = [
    manages && signs && { label: "Renew", icon: RefreshCw, onSelect: show(RenewAuthorityDialog) },
    manages &&
      isCertified && { label: "Upload its certificate", icon: FileInput, onSelect: show(ReplyDialog) },
    manages && isCertified && { label: "Upload a CRL", icon: ListX, onSelect: show(CrlDialog) },
    can("pki:authorities:export") &&
      signs && { label: "Export its private key", icon: KeyRound, onSelect: show(ExportKeyDialog) },
    manages && signs && { label: "Take offline", icon: PowerOff, onSelect: show(OfflineDialog) },
    manages && !hasKey && { label: "Bring its private key back", icon: Power, onSelect: show(OnlineDialog) },
    manages && { label: "Delete", icon: Trash2, danger: true, onSelect: remove },
  ];
  return (
    <div className="flex items-center gap-2">
      <Menu items={status === "active" ? issuing : []}>
        <Button variant="primary" icon={Plus}>
          Issue
        </Button>
      </Menu>
      <ActionsMenu name="this authority" items={changes} />
      {Dialog && <Dialog authority={authority} onClose={() => setDialog(undefined)} />}
    </div>
  );
}
