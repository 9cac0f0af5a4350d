"use client";

import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { api, call } from "@/components/api/client";
import { Loaded } from "@/components/ui/loaded";
import { Page } from "@/components/ui/page";
import { OwnCredentials } from "./own-credentials";
import { OwnDetails } from "./own-details";
import { OwnSessions } from "./own-sessions";
import { OwnTokens } from "./own-tokens";

export function ProfilePage(): ReactNode {
  const query = useQuery({ queryKey: ["profile"], queryFn: () => call(api.me.profile.$get) });
  return (
    <Page
      narrow
      title="Your profile"
      description="Your name and address, how you sign in, your sessions and your API tokens."
    >
      <Loaded query={query}>
        {(profile) => (
          <>
            <OwnDetails profile={profile} />
            <OwnCredentials profile={profile} />
            <OwnSessions sessions={profile.sessions} />
            <OwnTokens />
          </>
        )}
      </Loaded>
    </Page>
  );
}
