import type { UseQueryResult } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { hasCode } from "@/components/api/problem";
import { PublicPage } from "@/components/shell/public-page";
import { Link } from "@/components/ui/link";
import { Loaded } from "@/components/ui/loaded";

interface UnreadLinkProps {
  title: string;
  query: UseQueryResult<unknown>;
  /** Where to go on from a link that does not work. */
  next?: { href: string; label: string };
}

/** A link's page while its token is being looked up, or after the token was refused. */
export function UnreadLink({
  title,
  query,
  next = { href: "/login", label: "Sign in" },
}: UnreadLinkProps): ReactNode {
  if (!hasCode(query.error, "not_found", "invitation_invalid", "link_invalid", "invalid_input")) {
    return (
      <PublicPage title={title}>
        <Loaded query={query}>{() => null}</Loaded>
      </PublicPage>
    );
  }
  return (
    <PublicPage
      title="This link does not work"
      description={
        hasCode(query.error, "invalid_input")
          ? "It is incomplete. Copy the whole of it."
          : query.error?.message
      }
      footer={
        <Link href={next.href} className="link">
          {next.label}
        </Link>
      }
    />
  );
}
