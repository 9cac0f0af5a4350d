"use client";

import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { api, call } from "@/components/api/client";
import { ButtonLink } from "@/components/ui/button";
import { Link } from "@/components/ui/link";
import { Loaded } from "@/components/ui/loaded";
import { Row, Rows } from "@/components/ui/rows";
import { Section } from "@/components/ui/section";
import type { Place } from "@/lib/pki/inventory/schema";
import { Expiry } from "./expiry";

/** For the home page. */
function whereIs(places: Place[], issuedBy: string | null): string {
  if (places.length > 0) return `In ${[...new Set(places.map(({ keystore }) => keystore))].join(", ")}`;
  return issuedBy ? `Issued by ${issuedBy}` : "An authority's own";
}

export function ExpiringNext(): ReactNode {
  const next = useQuery({
    queryKey: ["expiring-next"],
    queryFn: () => call(api.certificates.$get, { query: { expires: "future", limit: "5" } }),
  });
  const onward = (
    <ButtonLink
      href={next.data?.items.length === 0 ? "/keystores" : "/certificates"}
      variant="ghost"
      size="small"
    >
      {next.data?.items.length === 0 ? "Import a store" : "Open the timeline"}
    </ButtonLink>
  );
  return (
    <Section title="Expires next" actions={onward}>
      <Loaded query={next}>
        {({ items }) => (
          <Rows>
            {items.length === 0 && (
              <Row
                title="Nothing is due to expire"
                detail="The certificates of your stores appear here, the most urgent first."
              />
            )}
            {items.map(({ sha256, title, notAfter, places, issuedBy }) => (
              <Row
                key={sha256}
                title={
                  <Link
                    href={`/certificates?open=${sha256}`}
                    className="after:absolute after:inset-0 hover:text-accent"
                  >
                    {title}
                  </Link>
                }
                detail={whereIs(places, issuedBy)}
                actions={<Expiry at={notAfter} />}
              />
            ))}
          </Rows>
        )}
      </Loaded>
    </Section>
  );
}
