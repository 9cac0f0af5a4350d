"use client";

import { keepPreviousData, type UseQueryResult, useQuery } from "@tanstack/react-query";
import { api, call } from "@/components/api/client";
import { counted } from "@/lib/core/counted";
import type { PolicyPreview, PolicyTrial } from "@/lib/identity/services/schema";

const MAX_NAMED = 8;

export function usePolicyPreview(json: PolicyTrial): UseQueryResult<PolicyPreview> {
  return useQuery({
    queryKey: ["policy-preview", json],
    queryFn: () => call(api["login-policy"].preview.$post, { json }),
    placeholderData: keepPreviousData,
  });
}

/** "2 accounts would be locked out: a, b." */
function accountsInWords({ lockedOut, accounts }: PolicyPreview): string {
  if (lockedOut === 0) return "Everyone who can sign in now still could.";
  const names = accounts.slice(0, MAX_NAMED).map(({ name }) => name);
  const more = lockedOut > names.length ? ` and ${lockedOut - names.length} more` : "";
  return `${counted(lockedOut, "account")} would be locked out${names.length > 0 ? `: ${names.join(", ")}${more}` : ""}.`;
}

export function lockoutInWords(preview: PolicyPreview): string {
  const { stoppedTokens, closedApplications } = preview;
  return [
    accountsInWords(preview),
    stoppedTokens > 0 && `${counted(stoppedTokens, "API token")} would stop working.`,
    closedApplications.length > 0 && `Nobody could enter ${closedApplications.join(", ")}.`,
  ]
    .filter(Boolean)
    .join(" ");
}
