"use client";

import { useQuery } from "@tanstack/react-query";
import { Ban, CircleCheck } from "lucide-react";
import type { ReactNode } from "react";
import { api, call } from "@/components/api/client";
import { Badge } from "@/components/ui/badge";
import { Disclosure } from "@/components/ui/disclosure";
import { Loaded } from "@/components/ui/loaded";
import { Rows } from "@/components/ui/rows";
import { Section } from "@/components/ui/section";
import { covers } from "@/lib/core/permissions/holds";
import type { EffectiveLogin } from "@/lib/identity/accounts/schema";

type Entry = EffectiveLogin["permissions"][number];

function sourcesOf({ grantedBy, excludedBy }: Entry): string {
  const list = (sources: Entry["grantedBy"]): string =>
    sources.map(({ role, service }) => `${role} in ${service}`).join(", ");
  return excludedBy.length > 0 ? `Excluded by ${list(excludedBy)}` : `From ${list(grantedBy)}`;
}

/** A path goes without saying where its parent has the same sources. */
function noteworthy(entries: Entry[]): Entry[] {
  const repeats = (entry: Entry, other: Entry): boolean =>
    other !== entry && covers(other.path, entry.path) && sourcesOf(other) === sourcesOf(entry);
  return entries.filter((entry) => !entries.some((other) => repeats(entry, other)));
}

function Login({ services, missing, possible, permissions }: EffectiveLogin): ReactNode {
  const summary = (
    <>
      Signed in through {services.join(" and ")}
      {!possible && (
        <Badge tone="warning">
          {missing.length > 0 ? `Needs a sign-in for ${missing.join(", ")}` : "Cannot sign in"}
        </Badge>
      )}
    </>
  );
  return (
    <Disclosure summary={summary} open={possible} className="px-4 py-3">
      <ul className="space-y-1.5">
        {permissions.length === 0 && <li className="pl-4 text-muted">Nothing beyond their own profile.</li>}
        {noteworthy(permissions).map((entry) => (
          <li key={entry.path} className="flex gap-2">
            {entry.held ? (
              <CircleCheck className="mt-0.5 text-accent" />
            ) : (
              <Ban className="mt-0.5 text-danger" />
            )}
            <p className="wrap-anywhere">
              <span className="mr-2 font-mono text-xs">{entry.path === "*" ? "everything" : entry.path}</span>
              <span className="text-muted text-xs">{sourcesOf(entry)}</span>
            </p>
          </li>
        ))}
      </ul>
    </Disclosure>
  );
}

export function EffectivePermissions({ name }: { name: string }): ReactNode {
  const query = useQuery({
    queryKey: ["account-permissions", name],
    queryFn: () => call(api.accounts[":name"].permissions.$get, { param: { name } }),
  });
  return (
    <Section title="Effective permissions" description="They depend on how the account signs in.">
      <Loaded query={query}>
        {({ logins }) => (
          <Rows>
            {logins.length === 0 && (
              <li className="px-4 py-3 text-muted">
                The account has no identity service with which to start a sign-in.
              </li>
            )}
            {logins.map((login) => (
              <li key={login.services.join("\n")}>
                <Login {...login} />
              </li>
            ))}
          </Rows>
        )}
      </Loaded>
    </Section>
  );
}
