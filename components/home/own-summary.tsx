"use client";

import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { api, call } from "@/components/api/client";
import { MailAddress } from "@/components/identity/accounts/mail-address";
import { Badges } from "@/components/ui/badge";
import { ButtonLink } from "@/components/ui/button";
import { Fact, Facts } from "@/components/ui/facts";
import { Loaded } from "@/components/ui/loaded";
import { Card, Section } from "@/components/ui/section";

export function OwnSummary(): ReactNode {
  const query = useQuery({ queryKey: ["profile"], queryFn: () => call(api.me.profile.$get) });
  return (
    <Section title="Your profile" actions={<ButtonLink href="/profile">Manage your profile</ButtonLink>}>
      <Loaded query={query}>
        {(profile) => (
          <Card className="p-4">
            <Facts>
              <Fact label="Account">{profile.name}</Fact>
              <Fact label="Mail address">
                <MailAddress {...profile} />
              </Fact>
              <Fact label="You sign in with">
                <Badges
                  names={profile.memberships.flatMap(({ keys, proofs }) =>
                    [...keys, ...proofs].map(({ name }) => name),
                  )}
                />
              </Fact>
            </Facts>
            {!profile.emailVerified && (
              <p className="mt-3 text-muted text-xs">
                “Lost your key?” works only with a verified mail address. You can verify one in your profile.
              </p>
            )}
          </Card>
        )}
      </Loaded>
    </Section>
  );
}
