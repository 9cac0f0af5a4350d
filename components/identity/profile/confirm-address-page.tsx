"use client";

import { useQuery } from "@tanstack/react-query";
import { useSearchParams } from "next/navigation";
import type { ReactNode } from "react";
import { api, call } from "@/components/api/client";
import { useAction } from "@/components/api/use-action";
import { UnreadLink } from "@/components/identity/join/unread-link";
import { PublicPage } from "@/components/shell/public-page";
import { Button, ButtonLink } from "@/components/ui/button";
import { Fact, Facts } from "@/components/ui/facts";
import { ErrorNotice } from "@/components/ui/notice";

const profile = { href: "/profile", label: "Go to your profile" };

/** Mail scanners open links and run their scripts, so nothing changes until the button is pressed. */
export function ConfirmAddressPage(): ReactNode {
  const token = useSearchParams().get("token") ?? "";
  const link = useQuery({
    queryKey: ["address-confirmation", token],
    queryFn: () => call(api.me.email.confirmation.$get, { query: { token } }),
    staleTime: "static",
  });
  const confirm = useAction(() => call(api.me.email.confirm.$post, { json: { token } }), {
    inlineError: true,
  });
  if (!link.data) return <UnreadLink title="Your mail address" query={link} next={profile} />;
  const { account, email, isChange } = link.data;
  if (confirm.isSuccess) {
    return (
      <PublicPage
        manual="people#mail-addresses"
        title="Your address is verified"
        description={`Mail for ${account} goes to ${email}.`}
      >
        <ButtonLink href={profile.href} variant="primary" size="large" className="w-full">
          {profile.label}
        </ButtonLink>
      </PublicPage>
    );
  }
  return (
    <PublicPage
      manual="people#mail-addresses"
      title="Is this your account?"
      description="Confirm only if it is. Otherwise close this page, and nothing changes."
    >
      <Facts>
        <Fact label="Account">{account}</Fact>
        <Fact label={isChange ? "New address" : "Mail address"}>{email}</Fact>
      </Facts>
      <ErrorNotice error={confirm.error} />
      <Button
        variant="primary"
        size="large"
        className="w-full"
        busy={confirm.isPending}
        onClick={() => confirm.mutate()}
      >
        Confirm my address
      </Button>
    </PublicPage>
  );
}
