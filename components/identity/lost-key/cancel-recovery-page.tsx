"use client";

import { useQuery } from "@tanstack/react-query";
import { useSearchParams } from "next/navigation";
import type { ReactNode } from "react";
import { api, call } from "@/components/api/client";
import { useAction } from "@/components/api/use-action";
import { UnreadLink } from "@/components/identity/join/unread-link";
import { PublicPage } from "@/components/shell/public-page";
import { Button } from "@/components/ui/button";
import { Fact, Facts } from "@/components/ui/facts";
import { Link } from "@/components/ui/link";
import { ErrorNotice } from "@/components/ui/notice";
import { ExactTime } from "@/components/ui/time";

const cannotSignIn = "Nobody can sign in with the passkey or security key that was registered.";

const outcomes = {
  rejected: {
    title: "The request is cancelled",
    description: `${cannotSignIn} If someone else made it, they can read your mail: secure it, and tell an administrator.`,
  },
  expired: { title: "The request has expired", description: cannotSignIn },
  approved: {
    title: "The request has been approved",
    description: "If it was not yours, someone else can now sign in as you. Tell an administrator at once.",
  },
};

/** Mail scanners open links and run their scripts, so nothing changes until the button is pressed. */
export function CancelRecoveryPage(): ReactNode {
  const token = useSearchParams().get("token") ?? "";
  const link = useQuery({
    queryKey: ["confirmation", token],
    queryFn: () => call(api.registrations.confirmation.$get, { query: { token } }),
  });
  const cancel = useAction(() => call(api.registrations.disown.$post, { json: { token } }), {
    inlineError: true,
  });
  const request = cancel.data ?? link.data;
  if (!request) return <UnreadLink title="Your replacement key" query={link} />;
  const { status } = request;
  if (status !== "pending" && status !== "unconfirmed") {
    return (
      <PublicPage
        manual="signing-in#a-lost-key"
        {...outcomes[status]}
        footer={
          <Link href="/login" className="link">
            Sign in
          </Link>
        }
      />
    );
  }
  return (
    <PublicPage
      manual="signing-in#a-lost-key"
      title="Was this you?"
      description="Someone asked to replace a lost passkey or security key. If it was you, you can close this page."
    >
      <Facts>
        <Fact label="Account">{request.account}</Fact>
        <Fact label="Service">{request.service}</Fact>
        <Fact label="Time">
          <ExactTime value={request.createdAt} />
        </Fact>
      </Facts>
      <ErrorNotice error={cancel.error} />
      <Button
        variant="danger"
        size="large"
        className="w-full"
        busy={cancel.isPending}
        onClick={() => cancel.mutate()}
      >
        Cancel the request
      </Button>
    </PublicPage>
  );
}
