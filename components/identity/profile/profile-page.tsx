"use client";

import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { api, call } from "@/components/api/client";
import { MailAddress } from "@/components/identity/accounts/mail-address";
import { useMe } from "@/components/identity/session/me";
import { Badges } from "@/components/ui/badge";
import { Fact, Facts } from "@/components/ui/facts";
import { Loaded } from "@/components/ui/loaded";
import { Page } from "@/components/ui/page";
import { Card } from "@/components/ui/section";
import { OwnCredentials } from "./own-credentials";
import { OwnSessions } from "./own-sessions";
import { OwnTokens } from "./own-tokens";

export function ProfilePage(): ReactNode {
  const { roles } = useMe();
  const query = useQuery({ queryKey: ["profile"], queryFn: () => call(api.me.profile.$get) });
  return (
    <Page
      narrow
      title="Your profile"
      description="How you sign in, where you are signed in, and your scripts' tokens."
    >
      <Loaded query={query}>
        {(profile) => (
          <>
            <Card className="p-4">
              <Facts>
                <Fact label="Account">{profile.name}</Fact>
                <Fact label="Mail address">
                  <MailAddress {...profile} />
                </Fact>
                <Fact label="Roles now">
                  <Badges names={roles} />
                </Fact>
              </Facts>
            </Card>
            <OwnCredentials profile={profile} />
            <OwnSessions sessions={profile.sessions} />
            <OwnTokens />
          </>
        )}
      </Loaded>
    </Page>
  );
}
