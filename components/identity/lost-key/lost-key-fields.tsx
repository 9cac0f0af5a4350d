"use client";

import type { ReactNode } from "react";
import { SwitchField } from "@/components/ui/form/fields";
import type { Option } from "@/components/ui/inputs";
import { relativeTime } from "@/components/ui/wording";
import { counted } from "@/lib/core/counted";
import type { LosableKey } from "@/lib/identity/lost-key/schema";

export function keyOption({ id, name, service, lastUsedAt }: LosableKey): Option {
  const used = lastUsedAt ? `Last used ${relativeTime(Date.parse(lastUsedAt), Date.now())}` : "Never used";
  return { value: id, label: name, hint: `${service} · ${used}` };
}

/** The form's `revokeTokens`, where there is something to revoke. */
export function RevokeTokensField({ lost }: { lost: LosableKey | undefined }): ReactNode {
  if (!lost) return null;
  if (lost.apiTokens === 0)
    return <p className="text-muted text-xs">The account has no API token that a finder could have made.</p>;
  return (
    <SwitchField
      name="revokeTokens"
      label={`Revoke ${counted(lost.apiTokens, "API token")} that may have been made with it`}
      hint="Whoever has the lost key could have made one. Scripts that use a revoked token stop working."
    />
  );
}
