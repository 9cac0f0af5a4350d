"use client";

import { useQuery } from "@tanstack/react-query";
import { useSearchParams } from "next/navigation";
import type { ReactNode } from "react";
import { api, call } from "@/components/api/client";
import { returnPath } from "@/components/identity/session/return-path";
import { PublicPage } from "@/components/shell/public-page";
import { Button, ButtonLink } from "@/components/ui/button";
import { Link } from "@/components/ui/link";
import { ErrorNotice } from "@/components/ui/notice";
import type { Access } from "@/lib/identity/applications/schema";

function wording({ name, refusal, service }: Access): { title: string; description: string } {
  switch (refusal) {
    case "service":
      return {
        title: `${name} needs a sign-in with ${service}`,
        description: "You are signed in, but in another way.",
      };
    case "role":
      return {
        title: `You have no access to ${name}`,
        description:
          "None of the roles that you are signed in with gives access to this application. An administrator can change that.",
      };
    case "disabled":
      return { title: `${name} is switched off`, description: "An administrator can switch it on again." };
    default:
      return {
        title: `You may enter ${name} now`,
        description: "You have been given access since you last tried.",
      };
  }
}

export function NoAccessPage(): ReactNode {
  const params = useSearchParams();
  const next = returnPath(params.get("next"));
  const clientId = params.get("application") ?? "";
  const { data: access, error } = useQuery({
    queryKey: ["access", clientId],
    queryFn: () => call(api.me.applications[":clientId"].$get, { param: { clientId } }),
    enabled: clientId !== "",
  });
  const home = (
    <Link href="/" className="link">
      Go to the portal
    </Link>
  );
  if (clientId === "")
    return (
      <PublicPage
        manual="applications#who-may-enter"
        title="This link does not work"
        description="The link does not say which application to open."
        footer={home}
      />
    );
  if (!access) {
    return (
      <PublicPage
        manual="applications#who-may-enter"
        title={error ? "This application cannot be opened" : "One moment"}
        footer={home}
      >
        {error && <ErrorNotice error={error} />}
      </PublicPage>
    );
  }
  const service = access.refusal === "service" ? access.service : null;
  return (
    <PublicPage manual="applications#who-may-enter" {...wording(access)} footer={home}>
      {!service && (
        <Button
          variant="primary"
          size="large"
          className="w-full"
          onClick={() => window.location.assign(next)}
        >
          {access.refusal ? "Try again" : "Continue"}
        </Button>
      )}
      {(service || access.refusal === "role") && (
        <ButtonLink
          href={`/login?${new URLSearchParams({ next, ...(service && { service }) })}`}
          variant={service ? "primary" : "secondary"}
          size="large"
          className="w-full"
        >
          {service ? `Sign in with ${service}` : "Sign in another way"}
        </ButtonLink>
      )}
    </PublicPage>
  );
}
