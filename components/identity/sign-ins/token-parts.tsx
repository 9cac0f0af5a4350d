"use client";

import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { useConfirm } from "@/components/ui/confirm";
import { RelativeTime } from "@/components/ui/time";
import type { ApiToken } from "@/lib/identity/api-tokens/schema";

export function TokenExpiry({ expired, expiresAt }: ApiToken): ReactNode {
  return (
    <span className={expired ? "text-danger" : undefined}>
      {expired ? "Expired" : "Expires"} <RelativeTime value={expiresAt} />
    </span>
  );
}

export function TokenUse({ lastUsedAt, lastAddress }: ApiToken): ReactNode {
  if (!lastUsedAt) return "Never used";
  return (
    <>
      Last used <RelativeTime value={lastUsedAt} /> {lastAddress && `from ${lastAddress}`}
    </>
  );
}

export function RevokeButton({ token, run }: { token: ApiToken; run: () => Promise<unknown> }): ReactNode {
  const confirm = useConfirm();
  const consequence =
    "Scripts that use it are refused from now on, and the invitations that it made are withdrawn.";
  const title = `Revoke ${token.name}?`;
  return (
    <Button
      size="small"
      onClick={() => confirm({ title, consequence, action: "Revoke token", run, done: "Token revoked" })}
    >
      Revoke
    </Button>
  );
}
