"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { hasCode } from "@/components/api/problem";
import { Notice } from "@/components/ui/notice";
import type { SignInPreview } from "@/lib/identity/sign-in/schema";

interface SignInWarningProps {
  /** All that the answer depends on. */
  queryKey: unknown[];
  enabled?: boolean;
  preview: () => Promise<SignInPreview>;
  who: string;
  /** What to offer when an account has the name. */
  whenTaken?: ReactNode;
}

/** Says before the button that the person could not sign in afterwards, or that the request would be refused. */
export function SignInWarning({ queryKey, enabled, preview, who, whenTaken }: SignInWarningProps): ReactNode {
  const { data, error } = useQuery({
    queryKey: ["sign-in-preview", ...queryKey],
    queryFn: preview,
    enabled,
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
  if (hasCode(error, "not_grantable", "name_blocked"))
    return <Notice tone="warning">{error?.message}</Notice>;
  if (whenTaken && hasCode(error, "name_taken"))
    return (
      <Notice tone="warning" action={whenTaken}>
        {error?.message}
      </Notice>
    );
  if (!data?.obstacle) return null;

  return (
    <Notice tone="warning" title={`${who} will not be able to sign in yet`}>
      {data.obstacle.message}
    </Notice>
  );
}
